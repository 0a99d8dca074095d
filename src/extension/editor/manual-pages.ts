/**
 * Each page in docs, with its label. An extension in a browser cannot list its own folders, so a test holds this to
 * that folder and to the README's table.
 */
export const MANUAL_PAGES = {
  tutorial: 'Tutorial',
  language: 'Language',
  'from-qucs-and-ads': 'Coming from Qucs and ADS',
  editor: 'Editor',
  preview: 'Preview',
  design: 'Designing',
  'board-house': 'Making the board',
  touchstone: 'Touchstone files',
  diagnostics: 'Diagnostics',
  'command-line': 'Command line and library',
  method: 'Method',
  microstrip: 'Microstrip models',
  field: 'The field solver',
  performance: 'Performance',
  architecture: 'Architecture',
};
