// The manual's plots that a command draws. Each command also prints the table that stands beside its plots.
import { copyFileSync, rmSync } from 'node:fs';
import { runNode } from '../shell.js';

/** For each command: the images that it makes, and their names among its results. */
export const plotCommands = {
  'time-work': {
    command:
      'study work cylinder-re1200 --set grid.around=48 --set grid.normal=32 --set grid.wallSpacing=0.004 --refine 1',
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
  'time-work-finer': {
    command:
      'study work cylinder-re1200 --schemes esdirk3,esdirk4,esdirk5,bdf2,bdf3,adi-bdf2,hybrid-bdf2,rosenbrock4,rk4',
  },
  'pitching-inviscid': {
    command: 'study hybrid pitching-64a010 --set grid.around=160 --set grid.normal=32',
    images: { 'pitching-iterations': 'hybrid', 'pitching-lift': 'hybrid-lift' },
  },
  'pitching-turbulent': {
    command: 'study hybrid pitching-64a010-viscous --set time.maxDuration=30',
    images: { 'pitching-viscous-iterations': 'hybrid' },
  },
  relaxation: {
    command:
      'study relaxation flat-plate --set grid.around=32 --set grid.normal=24 --set flow.mach=0.3 --set space.lowMach=false',
    images: { 'cycles-aspect': 'cycles-aspect', footprint: 'footprint-square', 'rk5-damping': 'damping-0' },
  },
  'lock-in': {
    command:
      'sweep spring-cylinder --set grid.refine=0.5 --set time.duration=100 --vary motion.stiffness=2,4,6,8,10,13,18',
    images: { 'lock-in': 'amplitude' },
  },
  'flutter-boundary': {
    command: 'sweep examples/flutter.json --set grid.refine=0.5 --vary motion.angle.stiffness=1.3:1.9:0.15',
    images: { flutter: 'growthRate' },
  },
};

export function makePlots(name) {
  const { command, images = {} } = plotCommands[name];
  const folder = `results/manual/${name}`;
  // A sweep would keep the points that an earlier version has solved.
  rmSync(folder, { recursive: true, force: true });
  runNode('dist/cli.js', ...command.split(' '), '--out', folder);
  for (const [image, plot] of Object.entries(images)) copyFileSync(`${folder}/${plot}.svg`, `docs/images/${image}.svg`);
}
