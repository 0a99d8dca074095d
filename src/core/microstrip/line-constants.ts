/** What a line model gives for one strip at one frequency. */
export interface LineConstants {
  /** Ω */
  impedance: number;
  /** The effective relative permittivity. */
  permittivity: number;
  /** s/m */
  delayPerLength: number;
}

/** A strip's cross-section, in metres, on a dielectric of the given relative permittivity. */
export interface CrossSection {
  width: number;
  height: number;
  thickness: number;
  permittivity: number;
}
