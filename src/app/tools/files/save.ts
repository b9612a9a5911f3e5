import { zipSync } from 'fflate';
import type { Case } from '../../../case/schema.ts';
import { encodeCheckpoint } from '../../../case/checkpoint.ts';
import { csvRow, csvTable } from '../../../formats/csv.ts';
import { fieldFiles } from '../../../formats/vtk.ts';
import { surfaceColumns } from '../../../base/results.ts';
import { dialogOnShow, element, openDialog } from '../../dom.ts';
import type { LiveRun } from '../../model/live-run.ts';
import { baseName, gridFilesOf } from '../../model/request.ts';
import { report } from '../../notices.ts';
import type { Context } from '../../context.ts';
import { describeRequest } from '../../panels/masthead.ts';
import { capturePicture, captureVideo } from './capture.ts';
import { copy, download, fileStem } from './download.ts';
import { forceHeader, forceRow } from '../../../base/force-table.ts';

interface Export {
  title: string;
  description: string;
  make: (run: LiveRun, context: Context) => Promise<[ending: string, contents: BlobPart]>;
}

const exports: Export[] = [
  {
    title: 'Case',
    description: 'JSON that gives the same result with wakeline run.',
    make: async (run) => ['.json', `${JSON.stringify(portable(run.wholeCase), null, 2)}\n`],
  },
  {
    title: 'Checkpoint',
    description: 'Carry on from here, in this page or with --restart.',
    make: async ({ simulation }) => ['.wakeline', encodeCheckpoint(await simulation.snapshot())],
  },
  {
    title: 'Forces',
    description: 'CSV: lift, drag and moment at each step.',
    make: async ({ record: { ofScene } }) => [
      '-forces.csv',
      [forceHeader(ofScene[0]), ...ofScene.map(forceRow)].map(csvRow).join(''),
    ],
  },
  {
    title: 'Surface',
    description: 'CSV: pressure and friction along the wall.',
    make: async ({ simulation }) => {
      const surface = await simulation.readSurface();
      return ['-surface.csv', csvTable(surfaceColumns(surface), surface)];
    },
  },
  {
    title: 'Field',
    description: 'VTK: the whole flow, for ParaView.',
    make: async ({ simulation }) => {
      const files = fieldFiles('flow', await simulation.readBlocks(), simulation.time);
      return files.length === 1
        ? ['.vts', files[0][1]]
        : ['.zip', zipSync(Object.fromEntries(files), { level: 0 }) as Uint8Array<ArrayBuffer>];
    },
  },
  {
    title: 'Picture',
    description: 'PNG of the view, with its colour bar.',
    make: async (_, context) => ['.png', await capturePicture(context)],
  },
  {
    title: 'Video',
    description: 'Records the view until you stop it, for up to a minute.',
    make: async (_, context) => {
      dialogOnShow()?.close();
      const video = await captureVideo(context);
      return [`.${video.type.split('/')[1]}`, video];
    },
  },
];

export function openSaveDialog(context: Context): void {
  const { tunnel, address } = context;
  const save = async ({ make }: Export) => {
    if (!tunnel.run) return;
    const stem = fileStem(describeRequest(tunnel.request).title);
    const [ending, contents] = await make(tunnel.run, context);
    download(stem + ending, contents);
  };
  const choices = exports.map((choice) => {
    const onclick = () => save(choice).catch((error: unknown) => (dialog.close(), report(error)));
    return element('button', { onclick }, element('strong', {}, choice.title), element('span', {}, choice.description));
  });
  const link = element('textarea', { rows: 2, readOnly: true, value: address.url, ariaLabel: 'Link to this case' });
  const copyLink = element('button', { className: 'primary', onclick: () => copy(link, copyLink) }, 'Copy link');
  const named = gridFilesOf(tunnel.request.input);
  const note =
    named.length > 0
      ? `The link and the case name ${named.join(' and ')}. Send ${named.length > 1 ? 'those files' : 'that file'} with them.`
      : 'The link holds the whole case.';
  const dialog = openDialog(
    'Take it away',
    link,
    element('div', { className: 'actions' }, copyLink, element('p', {}, note)),
    element('div', { className: 'choices' }, ...choices),
  );
}

/** Strips the folders from the names of grid files, so that a saved case finds them beside itself. */
function portable(setup: Case): Case {
  const { file, map } = setup.grid;
  return file === undefined
    ? setup
    : { ...setup, grid: { ...setup.grid, file: baseName(file), ...(map && { map: baseName(map) }) } };
}
