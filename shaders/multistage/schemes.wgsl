// The table of multistage schemes that `select_scheme` chooses from. See src/solve/smoothers/auto-rk/scheme-table.ts.

struct Scheme {
  step: f32,
  // For each stage: its share of the step, and of new dissipation.
  stages: array<vec2f, 5>,
}

@group(0) @binding(0) var<storage, read> schemes: array<Scheme>;
