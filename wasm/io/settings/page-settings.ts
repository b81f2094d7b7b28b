import type { Settings } from './settings';
import { DEFAULT_SETTINGS, NO_LIMITS } from './settings';

/** The settings that the command has too, and those of moving mass, which only the page does. */
export interface PageSettings extends Settings {
  transport: boolean;
  /** The fields with the masses of the first and of the second colour; null for equal masses. */
  massFrom: string | null;
  massTo: string | null;
}

export const NO_TRANSPORT = { transport: false, massFrom: null, massTo: null };
export const DEFAULT_PAGE_SETTINGS: PageSettings = { ...DEFAULT_SETTINGS, ...NO_TRANSPORT };

/** Lengths mean nothing once the coordinates or their scale have changed. */
export const NO_LENGTHS = { penalty: NO_LIMITS.penalty, maxDistance: NO_LIMITS.maxDistance };

/** Keeps only what speaks of no particular points. */
export function solverChoices({ epsilon, p, method }: Settings): PageSettings {
  return { ...DEFAULT_PAGE_SETTINGS, epsilon, p, method };
}

export function hasOwnMasses({ massFrom, massTo }: PageSettings): boolean {
  return massFrom !== null || massTo !== null;
}
