import GUI, { type Controller } from 'lil-gui';
import * as z from 'zod';
import { mergeCases, parseSettings } from '../../case/input/merge.ts';
import { caseSchema, type Case, type Motion } from '../../case/schema.ts';
import { byId, showSidePanel } from '../dom.ts';
import { settingsOf } from '../model/link.ts';
import { without, withScheme } from '../../case/input/edit.ts';
import { report } from '../notices.ts';
import type { Context } from '../context.ts';
import { exampleMotion } from '../../case/motion/kinds/table.ts';
import { checkCase } from '../../case/input/check.ts';

type Section = keyof typeof sections;

const sections = {
  flow: 'Flow',
  time: 'Time',
  solver: 'Solver',
  space: 'Dissipation',
  domain: 'Box',
  grid: 'Grid',
  motion: 'Motion',
  start: 'Start',
};
/** Set by opening a file, or of use only to the command. */
const leftOut = ['grid.file', 'grid.map', 'time.maxDuration', 'motion.file', 'motion.table'];
const live = ['flow.mach', 'flow.reynolds', 'flow.alpha'];

let built = false;

export function toggleNumerics(context: Context): void {
  const holder = byId('numerics');
  if (!built) buildPanel(context, holder);
  built = true;
  showSidePanel(holder.hidden ? 'numerics' : undefined);
}

/** A control for each key of the case schema, with the schema's own words as its tooltip. */
function buildPanel(context: Context, container: HTMLElement): void {
  const { tunnel, viewport } = context;
  const gui = new GUI({ container, title: 'Clear a box to get its default' });
  const values: Record<string, string | boolean> = {};
  const folders: Partial<Record<Section, GUI>> = {};
  const controllers = new Map<string, Controller>();
  for (const [section, title] of Object.entries(sections) as [Section, string][]) {
    const folder = (folders[section] = gui.addFolder(title).open(section === 'time'));
    for (const [name, optional] of Object.entries<z.ZodOptional<z.ZodType>>(caseSchema.shape[section].unwrap().shape)) {
      const [key, type] = [`${section}.${name}`, optional.unwrap()];
      if (leftOut.includes(key)) continue;
      values[key] = type instanceof z.ZodBoolean ? false : '';
      const controller = folder.add(values, key, type instanceof z.ZodEnum ? (type.options as string[]) : undefined);
      controller.name(name).onFinishChange((value: string | boolean) => {
        try {
          change(context, key, String(value).trim());
        } catch (error) {
          report(error);
          show();
        }
      });
      controller.domElement.title = type.description ?? '';
      controllers.set(key, controller);
    }
  }
  const picture = gui.addFolder('Picture').close();
  picture.add(viewport.appearance, 'contrast', 0.2, 10, 0.1).domElement.title = 'Narrow the range of the colours.';
  picture.add(viewport.appearance, 'speed', 0.1, 10, 0.1).domElement.title =
    'Playback speed, if the device can keep up.';

  /** A box that is being typed in is left alone. */
  function show(): void {
    if (!tunnel.run || tunnel.busy) return;
    const setup = tunnel.run.wholeCase;
    const now = new Map(settingsOf(setup));
    for (const [key, controller] of controllers) {
      if (controller.domElement.querySelector('[type=text]:focus')) continue;
      const text = now.get(key) ?? '';
      values[key] = typeof values[key] === 'boolean' ? text === 'true' : text;
      controller.updateDisplay();
      if (key.startsWith('motion.')) controller.show(now.has(key));
      if (key.startsWith('grid.')) controller.show(isOfGrid(key, setup));
    }
    folders.domain!.show(setup.domain !== undefined);
    folders.motion!.show(setup.bodies === undefined);
  }
  tunnel.on('change', show);
  show();
}

function isOfGrid(key: string, { grid, domain, bodies }: Case): boolean {
  if (domain && bodies?.length) return /around|normal|wallSpacing|refine|wake$/.test(key);
  if (domain) return /around|normal|wallSpacing|refine/.test(key);
  return (key === 'grid.boundaries') === (grid.file !== undefined);
}

function change({ tunnel }: Context, key: string, text: string): void {
  const { request } = tunnel;
  const setting = text === '' ? undefined : parseSettings([`${key}=${text}`], 'Numerics');
  let input = setting ? mergeCases(request.input, setting) : without(request.input, key);
  if (setting && live.includes(key)) {
    checkCase(input);
    return tunnel.setFlow(setting.flow!);
  }
  if (key === 'time.scheme') input = withScheme(request.input, setting?.time?.scheme);
  if (key === 'motion.kind') {
    // The panel shows only the keys that are set, so a rigid motion gets all three of its degrees of freedom.
    const motion = { ...(text === 'rigid' && { x: 0, angle: 0 }), ...exampleMotion(text as Motion['kind']) };
    input = mergeCases(without(input, 'motion'), { motion });
    if (input.time?.scheme === 'steady') input = withScheme(input);
  }
  const restarts = /^(domain|grid|motion|start)\./.test(key) || key === 'flow.model';
  void (restarts ? tunnel.start({ ...request, input }) : tunnel.carryOn(input));
}
