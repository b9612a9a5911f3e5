import type { LaunchOptions } from '@playwright/test';
import { findChromium } from '../scripts/programs.js';

/** Chromium with WebGPU on SwiftShader, which it ships on every system, so that the page picks the same quality everywhere. */
export function launchOptions(): LaunchOptions {
  // Without any one of these, a headless WebGPU canvas on Linux stays white or loses its device.
  const onLinux = ['--enable-features=Vulkan', '--use-vulkan=swiftshader', '--use-angle=swiftshader'];
  return {
    executablePath: findChromium(),
    args: [
      '--enable-unsafe-webgpu',
      '--use-webgpu-adapter=swiftshader',
      ...(process.platform === 'linux' ? onLinux : []),
    ],
  };
}
