/** Colours as #rrggbb. */
export interface Palette {
  background: string;
  /** Links, frames and the highlight. */
  ink: string;
  land: string;
  label: string;
  /** Links picked in the report. No point has this hue. */
  chosen: string;
  /** After Okabe and Ito's set, which people with any common colour blindness tell apart. */
  hues: string[];
}

const LIGHT: Palette = {
  background: '#fbfaf8',
  ink: '#2a3140',
  land: '#c6c3ba',
  label: '#5c6470',
  chosen: '#b5179e',
  hues: ['#0072b2', '#e06a00', '#009e73', '#cc79a7', '#56b4e9', '#33383f', '#c9b400', '#882255'],
};

const DARK: Palette = {
  background: '#0e1117',
  ink: '#dfe5ee',
  land: '#394252',
  label: '#9ea8b7',
  chosen: '#ff7ae0',
  hues: ['#56b4e9', '#f59b23', '#10b085', '#dd8ab8', '#2f6fe0', '#e8e8e8', '#f0e442', '#d5500f'],
};

export function paletteFor(dark: boolean): Palette {
  return dark ? DARK : LIGHT;
}

export function hueOf({ hues }: Palette, color: number): string {
  return hues[color % hues.length];
}
