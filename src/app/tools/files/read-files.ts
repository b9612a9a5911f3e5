import { mergeCases } from '../../../case/input/merge.ts';
import { parseCase } from '../../../case/input/parse.ts';
import { parseCaseText } from '../../../case/input/case-file.ts';
import type { BodyInput, CaseInput } from '../../../case/schema.ts';
import { withFlowOfUnits } from '../../../case/units.ts';
import { InputError } from '../../../base/errors.ts';
import { readAirfoil, readElements } from '../../../formats/airfoil/airfoil.ts';
import { decodeCheckpoint } from '../../../case/checkpoint.ts';
import { decodeText, looksLikeText } from '../../../formats/text.ts';
import { limits } from '../../../base/limits.ts';
import type { Snapshot } from '../../../case/snapshot.ts';
import { baseName, gridFilesOf, unreadFilesOf, type Request } from '../../model/request.ts';
import { withBody, without } from '../../../case/input/edit.ts';
import { bodiesOfElements, defaultName, elementName } from '../../../case/scene/elements.ts';
import type { Point } from '../../../grid/polygon.ts';
import { readMotionTable } from '../../../formats/motion-table.ts';

export type FileKind = 'checkpoint' | 'case' | 'grid' | 'map' | 'airfoil';

export interface Opened {
  request: Request;
  snapshot?: Snapshot;
  /** What the readers had to say. The request holds only the points and rows that they read. */
  warnings: string[];
}

const sniffedBytes = 1 << 12;
const byEnding: [RegExp, FileKind][] = [
  [/\.wakeline$/i, 'checkpoint'],
  [/\.jsonc?$/i, 'case'],
  [/\.nmf$/i, 'map'],
  [/\.(p[23]d\w*|xyz?|x|g|grd)$/i, 'grid'],
];
const mostBytes: Record<FileKind, number> = {
  checkpoint: limits.checkpointBytes,
  case: limits.caseFileBytes,
  grid: limits.gridFileBytes,
  map: limits.mapFileBytes,
  airfoil: limits.airfoilFileBytes,
};

/** Tells a file's kind by the ending of its name, or else by its first bytes. */
export function kindOf(name: string, start: Uint8Array): FileKind {
  const named = byEnding.find(([ending]) => ending.test(name));
  if (named) return named[1];
  if (new TextDecoder().decode(start).startsWith('WAKELINE')) return 'checkpoint';
  if (!looksLikeText(start)) return 'grid';
  const text = decodeText(start, name);
  if (/^\s*(\{|\/\/|\/\*)/.test(text)) return 'case';
  // Both may begin with a line of counts, but only a grid's are whole numbers that call for so many coordinates.
  const counts = /^\s*([1-9]\d*[ \t]*\n\s*|1\s+)?[1-9]\d*[ \t,]+[1-9]\d*([ \t,]+[1-9]\d*)?[ \t]*\n(.*)/.exec(text);
  const isTable = counts && !counts[1] && !counts[2] && [0, 2].includes(counts[3].match(/[^\s,]+/g)?.length ?? 0);
  return counts && !isTable ? 'grid' : 'airfoil';
}

/**
 * What a set of files asks for: a checkpoint, a case with the files that it names, the file that `awaited` lacks, or a
 * grid or an airfoil for the current flow.
 */
export async function readFiles(given: File[], current: Request, awaited?: Request): Promise<Opened> {
  const read = await Promise.all(given.map(readOne));
  const files = new Map([...(current.files ?? []), ...read.map(({ name, bytes }) => [name, bytes] as const)]);
  const first = (kind: FileKind) => read.find((file) => file.kind === kind);
  const wanted = awaited ? namedFiles(awaited.input) : [];
  const { name, bytes, kind } = first('checkpoint') ?? first('case') ?? first('grid') ?? read[0];

  if (kind === 'checkpoint') {
    const snapshot = decodeCheckpoint(bytes, name);
    const input = without(parseCase(snapshot.case, name), 'time.duration');
    return { ...withFiles({ input, name, quality: 'standard' }, files), snapshot };
  }
  // A case runs as the command would run it, whatever quality is on show.
  if (kind === 'case') return withFiles({ input: parseCaseText(bytes, name), name, quality: 'standard' }, files);
  if (awaited && read.some((file) => wanted.includes(file.name))) return withFiles(awaited, files);
  if (kind === 'map') {
    if (!current.input.grid?.file) throw new InputError(`${name}: a map describes a grid file. Open the two together.`);
    return withFiles({ ...current, input: mergeCases(current.input, { grid: { map: name } }) }, files);
  }
  const input =
    kind === 'grid'
      ? mergeCases(withBody(current.input, undefined), { grid: { file: name, map: first('map')?.name } })
      : withBody(current.input, { kind: 'airfoil', file: name });
  const opened = withFiles({ input, name, quality: current.quality }, files);
  const unused = read.filter((file) => file.kind === kind && file.name !== name).map((file) => file.name);
  if (unused.length > 0) {
    const hint = kind === 'airfoil' ? ' Use Add a body to put more into the scene.' : '';
    opened.warnings.push(`Only ${name} was opened, and not ${unused.join(', ')}.${hint}`);
  }
  return opened;
}

export async function readOne(file: File): Promise<{ name: string; kind: FileKind; bytes: Uint8Array }> {
  const { name } = file;
  const bytesOf = async (blob: Blob) => {
    const buffer = await blob.arrayBuffer().catch(() => {
      throw new InputError(`${name}: this cannot be read as a file.`);
    });
    return new Uint8Array(buffer);
  };
  const kind = kindOf(name, await bytesOf(file.slice(0, sniffedBytes)));
  if (file.size > mostBytes[kind]) {
    throw new InputError(
      `${name}: ${kind === 'airfoil' ? 'an' : 'a'} ${kind} file may have at most ${mostBytes[kind] >> 20} MiB.`,
    );
  }
  return { name, kind, bytes: await bytesOf(file) };
}

function namedFiles(input: CaseInput): string[] {
  return [...unreadFilesOf(input).map(baseName), ...gridFilesOf(input)];
}

/** A motion's table goes into the case, in place of its file. */
function withTable<Owner extends Pick<CaseInput, 'motion'>>(
  owner: Owner,
  files: Map<string, Uint8Array>,
  warn: (warning: string) => void,
): Owner {
  const { file, ...motion } = owner.motion ?? {};
  const bytes = file && files.get(baseName(file));
  return bytes ? { ...owner, motion: { ...motion, table: readMotionTable(bytes, file, warn) } } : owner;
}

/** Rounds an outline to eight decimals, which is short enough for a link and exact enough for any grid. */
export function roundedPoints(points: Point[]): Point[] {
  return points.map((point) => point.map((value) => Number(value.toFixed(8)) + 0) as Point);
}

/** An airfoil goes into the case as its points, so that a link can hold it. A grid's bytes go with the request. */
function withFiles(asked: Request, files: Map<string, Uint8Array>): Opened {
  const warnings: string[] = [];
  const warn = (warning: string) => warnings.includes(warning) || warnings.push(warning);
  const moved = asked.input.bodies?.map((body) => withTable(body, files, warn));
  const input = withFlowOfUnits({ ...withTable(asked.input, files, warn), ...(moved && { bodies: moved }) });
  const request = { ...asked, input };
  const names = namedFiles(input);
  const given = new Map([...new Map([...(request.files ?? []), ...files])].filter(([name]) => names.includes(name)));
  if (given.size === 0) return { request, warnings };
  if (input.grid?.file !== undefined) return { request: { ...request, files: given }, warnings };
  const [[name, bytes]] = given;
  const points = input.bodies ? undefined : readAirfoil(bytes, name, warn);
  if (points)
    return { request: { ...request, input: mergeCases(input, { body: { points: roundedPoints(points) } }) }, warnings };
  const bodies = (input.bodies ?? [{ ...input.body, name: elementName }]).flatMap(
    ({ file, ...body }: BodyInput, position): BodyInput[] => {
      const bytes = file && given.get(baseName(file));
      if (!bytes) return [{ ...body, file }];
      const elements = readElements(bytes, file, warn).map(roundedPoints);
      if (elements.length === 1) return [{ ...body, points: elements[0] }];
      return bodiesOfElements({ name: defaultName(position), ...body }, elements);
    },
  );
  // Elements cannot share the motion of the one body that they replace.
  const held = input.bodies ? input : without(input, 'motion');
  return { request: { ...request, input: mergeCases(held, { bodies }) }, warnings };
}
