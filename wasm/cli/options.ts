// The command's options: its own, and those of the tables that it shares with the demo.

import { NAMES, oneOf, SWITCH, TEXT, textWhere } from '../io/settings/kinds';
import type { Option } from '../io/settings/option';
import { READ_OPTIONS } from '../io/settings/read-options';
import { SETTINGS } from '../io/settings/settings';
import { namesInList } from '../io/solve/strata';
import { type TextExport, WRITERS } from '../io/writers';

const ASKABLE = ['cover', 'pair', 'assign', 'transport'] as const;
export type Askable = (typeof ASKABLE)[number];

export const COMMAND_OPTIONS = {
  question: { kind: oneOf(...ASKABLE), flag: 'question', help: ['Question', ASKABLE.join('|')] },
  mass: { kind: NAMES, flag: 'mass', help: ['Question', 'NAME (for transport)'] },
  coordinates: {
    kind: textWhere('names', namesInList),
    flag: 'coordinates',
    help: ['Columns', 'A,B'],
  },
  color: { kind: TEXT, flag: 'color', help: ['Columns', 'NAME'] },
  noColor: { kind: SWITCH, flag: 'no-color', help: ['Columns'] },
  id: { kind: TEXT, flag: 'id', help: ['Columns', 'NAME (else guessed)'] },
  format: {
    kind: oneOf(...(Object.keys(WRITERS) as TextExport[])),
    flag: 'format',
    help: ['Output', Object.keys(WRITERS).join('|')],
  },
  out: {
    kind: textWhere('the name of a file', (text) => text || undefined),
    flag: 'out',
    help: ['Output', 'FILE'],
  },
  quiet: { kind: SWITCH, flag: 'quiet', help: ['Output'] },
  help: { kind: SWITCH, flag: 'help' },
  version: { kind: SWITCH, flag: 'version' },
} satisfies Record<string, Option>;

export const ALL_OPTIONS = [COMMAND_OPTIONS, SETTINGS, READ_OPTIONS].flatMap((table) =>
  Object.values<Option>(table),
);
