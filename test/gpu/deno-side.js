// Runs under Deno, whose WebGPU is Firefox's: wgpu, with the shader compiler naga. Reads a job and prints what came of it.
/* global Deno */
import { createSimulation, requestDevice } from '../../dist/index.js';

const { shaders, cases } = await new Response(Deno.stdin.readable).json();
const { device } = await requestDevice(navigator.gpu);
const refused = [];
for (const { name, code } of shaders) {
  device.pushErrorScope('validation');
  device.createShaderModule({ code });
  const error = await device.popErrorScope();
  if (error) refused.push(`${name}: ${error.message}`);
}
const samples = [];
const warnings = [];
for (const input of cases) {
  const simulation = await createSimulation(device, input);
  await simulation.step();
  samples.push(await simulation.step());
  warnings.push(...simulation.warnings);
  simulation.dispose();
}
console.log(JSON.stringify({ refused, samples, warnings }));
Deno.exit(0);
