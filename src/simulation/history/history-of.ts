import type { Case } from '../../case/schema.ts';
import { ForceHistory, type History } from './history.ts';
import { MeanHistory } from './mean-history.ts';
import { SceneHistory } from './scene-history.ts';

/** Makes the kind of history that suits a case. */
export function historyOf(setup: Pick<Case, 'motion' | 'bodies'> & Partial<Pick<Case, 'time'>>): History {
  if (setup.bodies?.length) return new SceneHistory(setup);
  return setup.time?.scheme === 'auto' ? new MeanHistory(setup.motion) : new ForceHistory(setup.motion);
}
