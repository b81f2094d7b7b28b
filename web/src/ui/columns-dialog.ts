import { cellText, type Role, type Source } from '../../../wasm/io/table/table';
import { counted } from '../../../wasm/io/wording';
import { openSources } from '../state/opening';
import { state, update, watch } from '../state/store';
import { byId, element, onClick, setOptions } from './dom';

const SHOWN_CELLS = 3;
const ROLE_NAMES: [Role, string][] = [
  ['unused', 'Not used'],
  ['coordinate', 'Coordinate'],
  ['latitude', 'Latitude'],
  ['longitude', 'Longitude'],
  ['color', 'Colour'],
  ['id', 'Name'],
];

/** A table for choosing one source's roles, and a way to read the choice. */
function roleTable(
  { table, roles }: Source,
  filesAreColors: boolean,
): { node: HTMLElement; chosen(): Source } {
  const offered = ROLE_NAMES.filter(([role]) => role !== 'color' || !filesAreColors);
  const selects = table.columns.map(({ name }, at) => {
    const select = element('select', { ariaLabel: `Use of ${name} in ${table.name}` });
    setOptions(select, offered, roles[at]);
    return select;
  });
  for (const select of selects) {
    select.addEventListener('change', () => {
      // Only coordinates can be many, so any other role moves to this column.
      if (select.value === 'coordinate') return;
      for (const other of selects)
        if (other !== select && other.value === select.value) other.value = 'unused';
    });
  }
  const rows = table.columns.map((column, at) => {
    const cells = Array.from(table.places.subarray(0, SHOWN_CELLS), (_, row) =>
      cellText(column, row).slice(0, 60),
    );
    return element(
      'tr',
      {},
      element('th', { scope: 'row', title: column.name }, column.name),
      element('td', { className: 'help' }, cells.join(' · ')),
      element('td', {}, selects[at]),
    );
  });
  const caption = element('caption', {}, `${table.name}, ${counted(table.places.length, 'row')}`);
  return {
    node: element('table', {}, caption, element('tbody', {}, ...rows)),
    chosen: () => ({ table, roles: selects.map(({ value }) => value as Role) }),
  };
}

export function connectColumnsDialog(): void {
  const dialog = byId<HTMLDialogElement>('columns-dialog');
  const exactLabels = byId<HTMLInputElement>('exact-labels');
  const form = byId<HTMLFormElement>('columns-form');
  onClick('columns', () => {
    const { dataset, files } = state;
    if (dataset)
      update({ columnChoice: { sources: dataset.sources, options: dataset.options, files } });
  });
  onClick('columns-close', () => dialog.close());

  watch(['columnChoice'], () => {
    if (!state.columnChoice) return;
    const { sources, options, files } = state.columnChoice;
    const tables = sources.map((source) => roleTable(source, sources.length > 1));
    byId('columns-tables').replaceChildren(...tables.map(({ node }) => node));
    exactLabels.checked = options.exactLabels ?? false;
    form.onsubmit = () =>
      void openSources({
        sources: tables.map((table) => table.chosen()),
        options: { ...options, exactLabels: exactLabels.checked },
        files,
      });
    dialog.showModal();
  });
}
