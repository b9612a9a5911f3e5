import { dialogOnShow, element, openDialog } from '../../dom.ts';
import { notify, report } from '../../notices.ts';
import type { Context } from '../../context.ts';
import { readFiles } from './read-files.ts';
import { drawBody } from '../sketch.ts';

export function pasted(text: string): File {
  return new File([text], 'Pasted text');
}

/** Files that cannot be used throw before the running flow is touched. */
export async function openFiles({ tunnel }: Context, files: File[]): Promise<void> {
  dialogOnShow()?.close();
  const { request, snapshot, warnings } = await readFiles(files, tunnel.request, tunnel.awaited);
  if (!(await (snapshot ? tunnel.resume(request, snapshot) : tunnel.start(request)))) return;
  tunnel.awaited = undefined;
  if (warnings.length > 0) notify(warnings.join(' '), 'problem');
}

export function openFileDialog(context: Context): void {
  const open = (files: File[]) => void openFiles(context, files).catch(report);
  const picker = element('input', { type: 'file', multiple: true, hidden: true });
  picker.onchange = () => picker.files?.length && open([...picker.files]);
  const text = element('textarea', {
    rows: 7,
    spellcheck: false,
    ariaLabel: 'Airfoil coordinates, a grid or a case',
    placeholder: 'Or paste airfoil coordinates, a grid or a case here',
  });
  const button = (label: string, onclick: () => void, className = '') =>
    element('button', { onclick, className }, label);
  const dialog = openDialog(
    'Bring your own',
    element(
      'p',
      {},
      'Wakeline reads airfoil coordinates, Plot3D grids and their maps, case files and checkpoints. You can also drop or paste them ' +
        'anywhere on the page. They stay on your computer.',
    ),
    element(
      'div',
      { className: 'actions' },
      button('Choose files', () => picker.click(), 'primary'),
      button('Draw an outline', () => (dialog.close(), drawBody(context))),
      picker,
    ),
    text,
    element(
      'div',
      { className: 'actions' },
      button('Use this text', () => open([pasted(text.value)])),
    ),
  );
}
