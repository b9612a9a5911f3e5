import {
  appendFileSync,
  closeSync,
  constants,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { isUnix } from '../../scripts/programs.js';
import { decodeCheckpoint } from '../../src/case/checkpoint.ts';
import { eventually, exits, interruptedOnRows, launch, tiny, useCommand } from './command.ts';

const { folder, cli, path, text, json, rows, wakeline } = useCommand();

const step = 0.25;
const run = `run cylinder ${tiny} --set time.step=${step} --set output.probes=[[1,0]]`;
const checkpointOf = (out: string) => decodeCheckpoint(readFileSync(path(`${out}/checkpoint.wakeline`)), out);
const hasRows = (out: string, count: number) =>
  existsSync(path(`${out}/forces.csv`)) && rows(`${out}/forces.csv`).length >= count;

/** Restarts a folder for four more steps, and holds it against a run that was never broken. */
async function expectToContinue(out: string) {
  const { time } = checkpointOf(out);
  await exits(0, wakeline(`${run} --set time.duration=1 --restart ${out}/checkpoint.wakeline --out ${out}`));
  expect(json(`${out}/summary.json`)).toMatchObject({ status: 'done', time: time + 1, steps: 4 });
  await exits(0, wakeline(`${run} --set time.duration=${time + 1} --out ${out}-unbroken`));
  for (const name of ['forces.csv', 'probes.csv', 'surface.csv'])
    expect(text(`${out}/${name}`)).toBe(text(`${out}-unbroken/${name}`));
  expect(existsSync(path(`${out}/previous`))).toBe(false);
}

beforeAll(() => exits(0, wakeline(`${run} --set time.duration=1 --out first`)));

test.runIf(isUnix)(
  'SIGTERM saves the run, which then goes on bit for bit; meanwhile its folder is its own',
  async () => {
    const running = wakeline(`${run} --set time.duration=1e5 --out stopped`);
    await eventually(running, () => hasRows('stopped', 3));
    running.child.kill('SIGSTOP');
    expect((await exits(2, wakeline(`${run} --out stopped`))).stderr).toContain(
      `in use by process ${running.child.pid}`,
    );
    running.child.kill('SIGTERM');
    running.child.kill('SIGCONT');
    const { stderr } = await exits(130, running);
    expect(stderr).toContain(`--out stopped --set time.duration=${1e5 - checkpointOf('stopped').time}`);
    expect(json('stopped/summary.json')).toMatchObject({ status: 'interrupted', time: checkpointOf('stopped').time });
    await expectToContinue('stopped');
  },
);

test.runIf(isUnix)('the command to go on with can be pasted, whatever the folder is called', async () => {
  const out = "Bob's run";
  const words = [cli, ...run.split(' '), '--set', 'time.duration=8', '--out', out];
  const { stderr } = await exits(130, launch(process.execPath, words, folder, interruptedOnRows(`${out}/forces.csv`)));
  const [, rest] = /To go on: wakeline (.*)/.exec(stderr)!;
  await exits(0, launch('bash', ['-c', `"$0" "$1" ${rest}`, process.execPath, cli], folder));
  expect(json(`${out}/summary.json`)).toMatchObject({ status: 'done', time: 8 });
});

test('after SIGKILL the checkpoint opens, the rows are whole, and the run goes on bit for bit', async () => {
  const running = wakeline(`${run} --set time.duration=1e5 --set output.checkpointSeconds=1e-6 --out killed`);
  await eventually(running, () => hasRows('killed', 4));
  running.child.kill('SIGKILL');
  await running;
  expect(text('killed/forces.csv')).toMatch(/\n$/);
  expect(rows('killed/forces.csv').flatMap(Object.values).every(Number.isFinite)).toBe(true);
  expect(existsSync(path('killed/summary.json'))).toBe(false);
  // What a power cut can leave: rows past the checkpoint, and half of one.
  appendFileSync(path('killed/forces.csv'), '9999,1,1,1\n10000,0.');
  await expectToContinue('killed');
});

test('a restart into another folder starts its rows at the checkpoint, and may change the scheme', async () => {
  await exits(
    0,
    wakeline(`${run} --set time.scheme=bdf2 --set time.duration=0.5 --restart first/checkpoint.wakeline --out second`),
  );
  const forces = rows('second/forces.csv');
  expect(forces.map(({ time }) => time)).toEqual([1, 1.25, 1.5]);
  expect(forces[0].cd).toBeCloseTo(json('first/summary.json').cd.last, 5);
});

test('a cut or damaged checkpoint is refused with the cause', async () => {
  const bytes = readFileSync(path('first/checkpoint.wakeline'));
  writeFileSync(path('cut'), bytes.subarray(0, 5000));
  writeFileSync(path('damaged'), bytes.with(5000, ~bytes[5000]));
  expect((await exits(2, wakeline(`${run} --restart cut`))).stderr).toContain('cut: the checkpoint is cut short');
  expect((await exits(2, wakeline(`${run} --restart damaged`))).stderr).toContain('checksum does not match');
});

test.runIf(isUnix)('rows may go to a pipe or a device', async () => {
  mkdirSync(path('piped'));
  symlinkSync('/dev/null', path('piped/probes.csv'));
  await exits(0, launch('mkfifo', ['piped/forces.csv'], folder));
  const pipe = openSync(path('piped/forces.csv'), constants.O_RDONLY | constants.O_NONBLOCK);
  onTestFinished(() => closeSync(pipe));
  await exits(0, wakeline(`${run} --set time.duration=1 --out piped`));
  expect(readFileSync(pipe, 'utf8')).toBe(text('first/forces.csv'));
});

test.runIf(existsSync('/dev/full'))('a full disk is an error', async () => {
  mkdirSync(path('full'));
  symlinkSync('/dev/full', path('full/forces.csv'));
  expect((await exits(1, wakeline(`${run} --out full`))).stderr).toContain(
    'forces.csv: cannot be written: the disk is full',
  );
  expect(existsSync(path('full/summary.json'))).toBe(false);
});

test.runIf(isUnix)(
  'a disk that fills up in the middle of a row leaves whole rows and the last checkpoint',
  async () => {
    const before = readFileSync(path('first/checkpoint.wakeline'));
    const line = `ulimit -f 4; exec "$0" "$1" ${run.replace('[[1,0]]', "'[[1,0]]'")} --set time.duration=1e5 --restart first/checkpoint.wakeline --out first`;
    const { stderr } = await exits(1, launch('bash', ['-c', line, process.execPath, cli], folder));
    expect(stderr).toContain('forces.csv: cannot be written');
    expect(text('first/forces.csv')).toMatch(/\n$/);
    expect(rows('first/forces.csv').length).toBeGreaterThan(10);
    expect(readFileSync(path('first/checkpoint.wakeline')).equals(before)).toBe(true);
    expect(readdirSync(path('first'))).not.toContain('summary.json');
  },
);
