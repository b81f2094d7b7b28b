import { connectAddressBar } from './app/address-bar';
import { startSolving } from './app/solving';
import { update } from './app/store';
import { connectColumnsDialog } from './ui/columns-dialog';
import { byId } from './ui/dom';
import { connectExportButtons } from './ui/export-buttons';
import { connectFileIntake } from './ui/file-intake';
import { connectGalleryPicker } from './ui/gallery-picker';
import { connectKeyboard } from './ui/keyboard';
import { connectLegend } from './ui/legend';
import { connectNotice } from './ui/notice';
import { connectPointCards } from './ui/point-card';
import { connectPointer } from './ui/pointer';
import { connectProgress } from './ui/progress';
import { connectResultPanel } from './ui/result-panel';
import { connectSolverControls } from './ui/solver-controls';
import { Stage } from './ui/stage';
import { connectToolbar } from './ui/toolbar';
import { connectViewControls } from './ui/view-controls';

const darkScheme = matchMedia('(prefers-color-scheme: dark)');
darkScheme.addEventListener('change', () => update({ dark: darkScheme.matches }));
update({ dark: darkScheme.matches });

startSolving();

const stage = new Stage(byId('canvas'));
connectPointer(stage);
connectKeyboard(stage);
connectToolbar(stage);
connectPointCards(stage);
connectExportButtons(stage);

connectLegend();
connectResultPanel();
connectProgress();
connectNotice();
connectGalleryPicker();
connectFileIntake();
connectColumnsDialog();
connectViewControls();
connectSolverControls();
connectAddressBar();
