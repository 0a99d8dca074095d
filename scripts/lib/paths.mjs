import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = join(fileURLToPath(import.meta.url), '..', '..', '..');
export const cacheFolder = join(root, '.cache');
export const examplesFolder = join(root, 'examples');
