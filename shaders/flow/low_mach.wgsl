// Low-Mach preconditioning: slower speeds that stand in for that of sound, where sound is far faster than the flow.
// After Turkel (1987) and Weiss and Smith (1995), with one cut-off for velocity and another for pressure, as
// Potsdam, Sankaran and Pandya (2007) have. Without LOW_MACH, every one of them is the speed of sound.

import package::flow::gas::{Gas, pressureChange, soundSpeed, stream, totalEnthalpy};

fn limitedSound(sound: f32, cutoff: f32) -> f32 {
  @if(LOW_MACH) return min(sound, cutoff);
  @else return sound;
}

// The speed of pressure waves in pseudo-time.
fn pseudoSound(gas: Gas) -> f32 {
  return limitedSound(soundSpeed(gas), stream.cutoffs.y);
}

// The cut-off at a boundary this far from the body. In an unsteady flow it rises to the speed of sound, so that real
// sound leaves (Venkateswaran and Merkle 1995).
fn farFieldCutoff(position: vec2f) -> f32 {
  return max(stream.cutoffs.y, stream.farFieldFrequency * length(position));
}

// The change of state in an isentropic compression at constant velocity, for a unit rise of density.
fn compressionMode(gas: Gas) -> vec4f {
  return vec4f(1.0, gas.velocity, totalEnthalpy(gas));
}

// The part of a change of state that is such a compression.
fn compressionIn(gas: Gas, change: vec4f) -> vec4f {
  let sound = soundSpeed(gas);
  return pressureChange(gas, change) / (sound * sound) * compressionMode(gas);
}
