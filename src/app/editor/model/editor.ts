import { InputError } from '../../../base/errors.ts';
import { parseCase } from '../../../case/input/parse.ts';
import type { CaseInput } from '../../../case/schema.ts';
import { withFlowOfUnits } from '../../../case/units.ts';
import type { Mesher } from '../../model/mesher.ts';
import type { Request } from '../../model/request.ts';
import { without } from '../../../case/input/edit.ts';
import type { Selection } from '../../model/selection.ts';
import type { Tunnel } from '../../model/tunnel.ts';
import { bodiesIn, freeName, withBodies, withRoom } from './bodies.ts';
import { Figure, type NamedBody } from './figure.ts';
import { UndoStack, type Move } from './undo-stack.ts';
import { isSameData } from '../../../base/same-data.ts';

/** A body that is held at one place for this long is meshed there on trial. */
const trialMs = 250;

export type Edited = Pick<Tunnel, 'request' | 'lastChange' | 'on' | 'edit' | 'start'>;

/** The scene that is being edited. It knows nothing of the page: views read it, and are told when it changes. */
export class Editor {
  /** The selected body at the place that it is being dragged to. The flow has not heard of it yet. */
  draft?: Figure;
  /** Why the draft cannot be meshed. */
  fault?: string;
  readonly undoStack = new UndoStack();
  private known?: { input: CaseInput; figures: Figure[] };
  private trialTimer?: ReturnType<typeof setTimeout>;
  private readonly listeners: (() => void)[] = [];

  /** `trialMesher` is the editor's own, so that its jobs never overtake those of the flow. */
  constructor(
    private readonly tunnel: Edited,
    readonly selection: Selection,
    private readonly trialMesher: Pick<Mesher, 'prepare' | 'dispose'>,
  ) {
    const follow = () => {
      this.undoStack.note(tunnel.request, tunnel.lastChange, performance.now());
      if (!this.figures.some(({ body }) => body.name === selection.name)) selection.set(undefined);
      this.changed();
    };
    tunnel.on('change', follow);
    tunnel.on('flow', () => selection.set(undefined));
    selection.onChange(() => this.cancel());
    follow();
  }

  get input(): CaseInput {
    return this.tunnel.request.input;
  }

  /** The bodies of the scene, without the draft. A case that is about to be refused has none. */
  get figures(): Figure[] {
    const { input } = this;
    if (this.known?.input !== input) this.known = { input, figures: figuresOf(input) };
    return this.known.figures;
  }

  get selected(): Figure | undefined {
    return this.figures.find(({ body }) => body.name === this.selection.name);
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Shows the selected body at another place, and finds out whether it can be meshed there. */
  preview(draft: Figure): void {
    const { selected, figures } = this;
    if (!selected) return;
    this.draft = draft;
    this.fault = draft.faultAmong(
      figures.filter((figure) => figure !== selected),
      this.input,
    );
    clearTimeout(this.trialTimer);
    if (!this.fault) this.trialTimer = setTimeout(() => void this.meshOnTrial(draft), trialMs);
    this.changed();
  }

  /** Makes the draft the scene. One that cannot be meshed is dropped, and its fault is thrown. */
  release(): void {
    const { draft, fault, selected } = this;
    this.cancel();
    if (!draft || !selected || isSameData(draft.placed.placement, selected.placed.placement)) return;
    if (fault) throw new InputError(`${selected.body.name} stays where it was: ${fault}`);
    this.replace(draft.body);
  }

  cancel(): void {
    if (this.draft) this.trialMesher.dispose();
    clearTimeout(this.trialTimer);
    this.draft = this.fault = undefined;
    this.changed();
  }

  /** Puts this body in the place of the selected one. */
  replace(body: NamedBody): void {
    this.apply(this.inputWith(body));
    this.selection.set(body.name);
  }

  /** Bodies that have no place yet are given one. The last is selected. */
  add(bodies: NamedBody[], { isPlaced = false } = {}): void {
    const added = isPlaced ? bodies : withRoom(bodies, this.figures, this.input);
    this.apply(withBodies(this.input, [...bodiesIn(this.input), ...added]));
    this.selection.set(added.at(-1)!.name);
  }

  copy(): void {
    if (this.selected) this.add([{ ...this.selected.body, name: freeName(bodiesIn(this.input)) }]);
  }

  remove(): void {
    const { name } = this.selection;
    if (name !== undefined)
      this.apply(
        withBodies(
          this.input,
          bodiesIn(this.input).filter((body) => body.name !== name),
        ),
      );
  }

  undo(): void {
    this.goTo(this.undoStack.undo());
  }

  redo(): void {
    this.goTo(this.undoStack.redo());
  }

  /** Carries the flow over to this case. One that is plainly wrong is thrown out before the flow is touched. */
  apply(input: CaseInput): void {
    void this.tunnel.edit(this.requestFor(input));
  }

  private requestFor(given: CaseInput): Request {
    // Units give these anew. The Mach number that stands in for a slow stream depends on the box and the motions.
    const asked = given.units ? without(given, 'flow.mach', 'flow.reynolds') : given;
    const input = withFlowOfUnits(parseCase(JSON.parse(JSON.stringify(asked))));
    const figures = bodiesIn(input).map((body) => new Figure(body));
    const fault = figures.map((figure, at) => figure.faultAmong(figures.slice(0, at), input)).find(Boolean);
    if (fault) throw new InputError(fault);
    const { quality, name, files } = this.tunnel.request;
    return { input, quality, ...(input.grid?.file !== undefined && { name, files }) };
  }

  private inputWith(body: NamedBody): CaseInput {
    return withBodies(
      this.input,
      bodiesIn(this.input).map((one) => (one.name === this.selection.name ? body : one)),
    );
  }

  private async meshOnTrial(draft: Figure): Promise<void> {
    try {
      await this.trialMesher.prepare({ ...this.tunnel.request, input: this.inputWith(draft.body) });
    } catch (error) {
      // Any other failure is reported when the body is let go.
      if (draft !== this.draft || !(error instanceof InputError)) return;
      this.fault = error.message;
      this.changed();
    }
  }

  private goTo(move: Move | undefined): void {
    this.cancel();
    if (move) void (move.isFresh ? this.tunnel.start(move.request) : this.tunnel.edit(move.request));
  }

  private changed(): void {
    for (const listener of this.listeners) listener();
  }
}

function figuresOf(input: CaseInput): Figure[] {
  try {
    return bodiesIn(input).map((body) => new Figure(body));
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
