/** Skips the running test, with the reason after its title in the report. */
export function skip(context, reason): never {
  context.test.title += ` (skipped: ${reason})`;
  return context.skip();
}

export function needsUnix(context, what) {
  if (process.platform === 'win32') skip(context, `needs Unix's ${what}`);
}
