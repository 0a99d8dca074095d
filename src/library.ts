// The public face of the engine: text in, analysis out.
export { analyze, type Analysis, type SegmentReport, type NetworkReport } from './library/analysis';
export type { AdaptorReport } from './library/adaptors';
export { check } from './library/check';
export { convert } from './library/convert';
export { TouchstoneError } from './formats/touchstone/error';
export type { OverlayReport } from './library/overlays';
export { exportAs, EXPORT_FORMATS, type ExportFormat } from './library/export';
export { StructureError, type Finding } from './library/findings';
export { format } from './library/format';
export type { Options, Source } from './library/source';
export { time } from './library/time';
export type { TimeOptions, TimeResponse } from './core/response/time';
export { sParameters } from './library/s-parameters';
export type { SParameters } from './core/response/s-parameters';
