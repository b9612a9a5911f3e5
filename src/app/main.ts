// The page has no prelinked shaders, so it loads the linker with the rest and not later.
import '../gpu/wesl.ts';
import { firstLink } from './address.ts';
import { openBrowserDevice, qualityFor } from './model/device.ts';
import { Mesher } from './model/mesher.ts';
import { Tunnel } from './model/tunnel.ts';
import { messageOf, showNoDevice } from './notices.ts';
import { Page } from './page.ts';

async function main(): Promise<void> {
  // The worker loads while the device is found and measured.
  const mesher = new Mesher();
  const gpu = await openBrowserDevice();
  const quality = await qualityFor(gpu);
  await new Page(new Tunnel(gpu, { input: firstLink.input, quality }, mesher), quality).open();
}

main().catch((error: unknown) => showNoDevice(messageOf(error)));
