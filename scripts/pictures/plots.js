// The manual's plots that a command draws. Each command also prints the table that stands beside its plots.
import { copyFileSync, rmSync } from 'node:fs';
import { runNode } from '../shell.js';

const sets = (...settings) => settings.map((setting) => `--set ${setting}`).join(' ');
const workSchemes = 'esdirk3,esdirk4,esdirk5,bdf2,bdf3,adi-bdf2,hybrid-bdf2,rosenbrock4,rk4';

/** For each command: the images that it makes, and their names among its results. */
const commands = {
  'time-work': {
    command: `study work cylinder-re1200 ${sets('grid.around=48', 'grid.normal=32', 'grid.wallSpacing=0.004')} --refine 1`,
    images: { 'time-work': 'work' },
  },
  'time-order': {
    command: 'study order cylinder-re1200 --schemes esdirk3,esdirk4,esdirk5,bdf2,bdf3',
    images: { 'time-order': 'order' },
  },
  'time-tolerance': {
    command: 'study tolerance cylinder-re1200 --schemes esdirk4',
    images: { 'time-tolerance': 'tolerance' },
  },
  'time-control': { command: 'study control cylinder-re1200' },
  'time-iteration': { command: 'study iteration cylinder-re1200' },
  'time-work-finer': { command: `study work cylinder-re1200 --schemes ${workSchemes}` },
  'pitching-inviscid': {
    command: `study hybrid pitching-64a010 ${sets('grid.around=160', 'grid.normal=32')}`,
    images: { 'pitching-iterations': 'hybrid', 'pitching-lift': 'hybrid-lift' },
  },
  'pitching-turbulent': {
    command: `study hybrid pitching-64a010-viscous ${sets('time.maxDuration=30')}`,
    images: { 'pitching-viscous-iterations': 'hybrid' },
  },
  relaxation: {
    command: `study relaxation flat-plate ${sets('grid.around=32', 'grid.normal=24', 'flow.mach=0.3', 'space.lowMach=false')}`,
    images: { 'cycles-aspect': 'cycles-aspect', footprint: 'footprint-square', 'rk5-damping': 'damping-0' },
  },
  'lock-in': {
    command: `sweep spring-cylinder ${sets('grid.refine=0.5', 'time.duration=100')} --vary motion.stiffness=2,4,6,8,10,13,18`,
    images: { 'lock-in': 'amplitude' },
  },
  'flutter-boundary': {
    command: `sweep examples/flutter.json ${sets('grid.refine=0.5')} --vary motion.angle.stiffness=1.3:1.9:0.15`,
    images: { flutter: 'growthRate' },
  },
};

function makePlots(_, name) {
  const { command, images = {} } = commands[name];
  const folder = `results/manual/${name}`;
  // A sweep would keep the points that an earlier version has solved.
  rmSync(folder, { recursive: true, force: true });
  runNode('dist/cli.js', ...command.split(' '), '--out', folder);
  for (const [image, plot] of Object.entries(images)) copyFileSync(`${folder}/${plot}.svg`, `docs/images/${image}.svg`);
}

export const plotMakers = Object.fromEntries(Object.keys(commands).map((name) => [name, makePlots]));
