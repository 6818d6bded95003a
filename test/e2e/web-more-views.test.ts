import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Hub } from '../../packages/client/src/index.ts';
import { startBrowser } from '../support/browser.ts';
import { photoBytes, trackBytes, writePhoto, writeSettled, writeTrack, writeVideo } from '../support/media.ts';
import { startMinidlna } from '../support/peers.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expectAccessible, openPage, startWebHub } from '../support/web.ts';

const MARKUP = '<img src=x onerror=alert(1)>';
const [media, shared] = [scratchFolder(), scratchFolder()];
const PHOTOS = { Snow: '2023-12-24T10:00:00', [MARKUP]: '2024-03-01T09:00:00', Beach: '2024-07-14T18:30:00' };
for (const [name, takenAt] of Object.entries(PHOTOS)) await writePhoto(join(media, 'Trip', `${name}.jpg`), { takenAt });
for (const title of ['A', 'B', 'C', 'D']) writeTrack(join(media, 'Songs', `${title}.mp3`), { title });
writeSettled(join(media, 'Songs', 'On disk.m3u'), 'B.mp3\nA.mp3\n');
writeTrack(join(shared, 'Far', 'one.flac'), { title: MARKUP }, { seconds: 20 });
writeVideo(join(shared, 'Far', 'Film.mp4'));
await writePhoto(join(shared, 'Far', 'Sea.jpg'), { width: 900, height: 700 });

const [hub, browser, nas] = await Promise.all([
  startWebHub({ folders: [media], args: ['--writable', media, '--min-free-mb', 0] }),
  startBrowser(),
  startMinidlna({ folder: shared, name: 'NAS <b>', config: ['root_container=B'] }),
]);
await hub.idle();
const sdk = new Hub(hub.url, { token: hub.token });

const open = (path, options) => openPage(browser, hub, path, options);
const named = (role) => (page, name) => page.getByRole(role, { name, exact: typeof name === 'string' });
const [button, link] = [named('button'), named('link')];
const rowsOf = (page, name) => page.getByRole('list', { name }).getByRole('listitem');
const find = async (words, kind) => (await sdk.library.find('0', { words, kinds: [kind] }))[0];

async function signIn(page) {
  await page.getByRole('dialog').locator('input[type=password]').fill(hub.token);
  await page.keyboard.press('Enter');
}

/** With a real finger, as far as the page can tell. */
async function touchDrag(page, from, to) {
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
  await touch('touchStart', from);
  for (const part of [0.3, 0.6, 1]) {
    await touch('touchMove', { x: from.x + (to.x - from.x) * part, y: from.y + (to.y - from.y) * part });
  }
  await touch('touchEnd');
}

describe('photos', () => {
  const shown = (page) => page.getByRole('dialog').getByRole('img').getAttribute('alt');

  test('are found by date and by folder, and the viewer has keys, details, a download and a URL', async () => {
    const page = await open('/photos');
    const titles = () => rowsOf(page, 'Photos').allTextContents();
    await expect.poll(titles).toEqual(['Beach', MARKUP, 'Snow']);
    await link(page, '2024').click();
    await expect.poll(titles).toEqual(['Beach', MARKUP]);
    await link(page, 'Mar').click();
    await expect.poll(titles).toEqual([MARKUP]);
    await expectAccessible(page);
    await link(page, 'By folder').click();
    await link(page, basename(media)).click();
    await link(page, 'Trip').click();
    await expect.poll(titles).toEqual([MARKUP, 'Beach', 'Snow']);

    await link(page, 'All').click();
    await link(page, 'Snow').click();
    await button(page, 'Close').click();
    await expect.poll(() => page.evaluate(() => document.activeElement.textContent)).toBe('Snow');
    await link(page, 'Beach').click();
    await expect.poll(() => page.locator('dialog img[hidden]').evaluate((image) => image.naturalWidth)).toBe(64);
    await page.keyboard.press('ArrowRight');
    await expect.poll(() => shown(page)).toBe(MARKUP);
    await page.keyboard.press('i');
    expect(await page.getByRole('region', { name: 'Details' }).textContent()).toMatch(/March 1, 2024.*64 × 48/);
    await expectAccessible(page);
    await page.keyboard.press('ArrowRight');
    const [download] = await Promise.all([page.waitForEvent('download'), link(page, 'Download').click()]);
    expect(download.suggestedFilename()).toBe('Snow.jpg');
    expect(readFileSync(await download.path())).toEqual(readFileSync(join(media, 'Trip', 'Snow.jpg')));

    const newer = await sdk.library.upload('Newer.jpg', await photoBytes('jpg', { takenAt: '2025-01-01T00:00:00' }));
    await page.getByText('4 of 4').waitFor();
    expect(await shown(page)).toBe('Snow');
    await newer.delete();
    await page.reload();
    await expect.poll(() => shown(page)).toBe('Snow');
    await page.keyboard.press('Escape');
    await expect.poll(() => page.url()).toMatch(/\/photos\/?$/);
  });

  test('are swiped on a phone, and a slideshow goes round without motion if that is asked for', async () => {
    const before = (page) => page.clock.install();
    const page = await open('/photos', { size: 'phone', reducedMotion: 'reduce', before });
    await link(page, MARKUP).tap();
    await expect.poll(() => shown(page)).toBe(MARKUP);
    expect(new URL(page.url()).pathname).toBe('/photos');
    await touchDrag(page, { x: 280, y: 250 }, { x: 80, y: 260 });
    await expect.poll(() => shown(page)).toBe('Snow');
    await button(page, 'Start a slideshow').press('Enter');
    const animation = () => page.getByAltText('Snow').evaluate((img) => getComputedStyle(img.parentNode).animationName);
    await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 2000);
    expect(await animation()).toBe('none');
    await page.emulateMedia({ reducedMotion: 'no-preference' });
    expect(await animation()).toContain('fade');
    await expect.poll(() => page.clock.runFor(2500).then(() => shown(page))).toBe('Beach');
  });

  test('are shown on another screen, which follows the viewer', async () => {
    const screen = new Hub(hub.url);
    const loaded = [];
    const status = { state: 'stopped', positionMs: 0, volume: 100 };
    const become = (state) => async () => void Object.assign(status, { state });
    const load = ({ item }) => become('playing')(loaded.push(item.title));
    const device = {
      load,
      status: () => status,
      stop: become('stopped'),
      pause: become('paused'),
      resume: become('playing'),
    };
    await screen.players.registerScreen({ id: 'wall', name: 'Wall', device });
    onTestFinished(() => screen.release());
    const page = await open(`/photos?open=${(await find('Beach', 'photo')).id}`);
    await button(page, 'Show on another screen').click();
    await button(page, 'Wall').click();
    await expect.poll(() => button(page, 'Show on another screen').getAttribute('aria-pressed')).toBe('true');
    await page.keyboard.press('ArrowRight');
    await expect.poll(() => loaded).toEqual(['Beach', MARKUP]);
    await button(page, 'Show on another screen').click();
    await button(page, 'Stop showing').click();
    await expect.poll(() => status.state).toBe('stopped');
  });
});

describe('playlists', () => {
  const ids = (...titles) =>
    Promise.all(titles.map(async (title) => (await sdk.library.find('0', `dc:title = "${title}"`))[0].id));
  const stored = async (id) => (await sdk.library.browse(id)).map(({ title }) => title).join('');
  const listed = async (page) => (await rowsOf(page, 'Entries').locator('strong').allTextContents()).join('');
  const both = (page, id) => Promise.all([listed(page), stored(id)]);
  async function centreOf(page, title) {
    const { x, y, width, height } = await button(page, `Move ${title}`).first().boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  }

  test('one is made, filled, reordered by mouse and keys, renamed and deleted', async () => {
    const page = await open('/playlists');
    await button(page, 'New playlist').click();
    await page.keyboard.type(`${MARKUP}\n`);
    await page.getByRole('heading', { name: MARKUP }).waitFor();
    const id = page.url().split('/').at(-1);
    await sdk.playlists.add(id, await ids('A', 'B', 'C', 'D'));
    await expect.poll(() => listed(page)).toBe('ABCD');
    await expectAccessible(page);

    const [from, to] = [await centreOf(page, 'A'), await centreOf(page, 'C')];
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await page.mouse.move(to.x, to.y, { steps: 3 });
    await page.mouse.up();
    await expect.poll(() => both(page, id)).toEqual(['BCAD', 'BCAD']);
    await button(page, 'Move D').focus();
    for (const key of ['ArrowUp', 'Escape', 'ArrowUp', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
    await expect.poll(() => both(page, id)).toEqual(['BDCA', 'BDCA']);
    expect(await page.locator(':focus').getAttribute('aria-label')).toBe('Move D');
    await button(page, 'Remove C').click();
    await expect.poll(() => both(page, id)).toEqual(['BDA', 'BDA']);

    await button(page, 'Rename').click();
    await page.keyboard.type('Evening\n');
    await page.getByRole('heading', { name: 'Evening' }).waitFor();
    await button(page, 'Delete').click();
    await button(page, 'Keep it').click();
    expect(await stored(id)).toBe('BDA');
    await button(page, 'Delete').click();
    await button(page, 'Delete playlist').click();
    await expect.poll(() => rowsOf(page, 'Playlists').locator('strong').allTextContents()).toEqual(['On disk']);
  });

  test('a long one is reordered by touch, and by keys across its pages', async () => {
    const [a, b, c] = await ids('A', 'B', 'C');
    const { id } = await sdk.playlists.create('Long', [a, b, ...Array(300).fill(c)]);
    const page = await open(`/playlists/${id}`, { size: 'phone' });
    // Near an edge the list would scroll under the finger.
    await button(page, 'Move A').evaluate((handle) => handle.scrollIntoView({ block: 'center' }));
    await touchDrag(page, await centreOf(page, 'A'), await centreOf(page, 'B'));
    await expect.poll(() => stored(id)).toBe(`BA${'C'.repeat(300)}`);
    expect(await rowsOf(page, 'Entries').count()).toBeLessThan(50);
    await button(page, 'Move B').focus();
    for (const key of ['Enter', 'End', 'Enter']) await page.keyboard.press(key);
    await expect.poll(() => stored(id)).toBe(`A${'C'.repeat(300)}B`);
    await expect.poll(() => page.evaluate(() => document.activeElement.ariaLabel)).toBe('Move B');
  });

  test('a file is read-only, and its copy is added to from a menu', async () => {
    const page = await open(`/playlists/${(await find('On disk', 'playlist')).id}`);
    await expect.poll(() => listed(page)).toBe('BA');
    expect(await button(page, /^(Move|Remove|Rename|Delete)/).count()).toBe(0);
    await button(page, 'Save a copy').click();
    await page.keyboard.type('Mine\n');
    await button(page, 'Move B').waitFor();
    await rowsOf(page, 'Entries').first().getByRole('button').last().click();
    await page.getByText(/^Add to playlist/).click();
    await button(page, /^Mine/).waitFor();
    await expectAccessible(page);
    expect(await button(page, /^On disk/).count()).toBe(0);
    await button(page, /^Mine/).click();
    await expect.poll(() => listed(page)).toBe('BAB');
  });
});

describe('uploads', () => {
  const file = (name, buffer) => ({ name, buffer, mimeType: 'application/octet-stream' });

  test('ask for the token, take folders and drops, show why they fail, and are cancelled and retried', async () => {
    const local = join(scratchFolder(), 'Rip');
    writeTrack(join(local, 'Disc 1', 'one.mp3'), { title: 'Ripped' });
    for (const name of ['rip.log', '.DS_Store']) writeSettled(join(local, name), 'text');
    const page = await open(`/photos/folders/${(await find('Trip', 'folder')).id}`);
    const tray = page.getByRole('region', { name: 'Uploads' });
    const status = () => tray.getByRole('status').first().textContent();
    await page.locator('input[webkitdirectory]').setInputFiles(local);
    await signIn(page);
    await expect.poll(status).toBe('1 file uploaded');
    expect(await tray.getByRole('listitem').allTextContents()).toEqual([
      expect.stringMatching(/^rip\.logSkipped: /),
      expect.stringMatching(/^one\.mp3/),
    ]);
    expect(readdirSync(join(media, 'Trip', 'Rip'), { recursive: true })).toEqual(['Disc 1', 'Disc 1/one.mp3']);

    const picture = await photoBytes('jpg', { color: 'red' });
    const refusal = await (await find('Trip', 'folder')).upload('Snow.jpg', picture).catch(({ message }) => message);
    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        for (const name of ['Snow.jpg', 'Dropped.jpg']) transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
      },
      [...picture],
    );
    await page.dispatchEvent('main', 'dragenter', { dataTransfer });
    await page.getByText('Drop to upload to Trip').waitFor();
    await page.dispatchEvent('main', 'drop', { dataTransfer });
    await expect.poll(status).toBe('1 file uploaded, 1 failed');
    expect(await tray.textContent()).toContain(refusal);
    await link(page, 'Dropped').waitFor();
    await expectAccessible(page);

    const session = await page.context().newCDPSession(page);
    const limit = (uploadThroughput) =>
      session.send('Network.emulateNetworkConditions', {
        offline: false,
        latency: 0,
        downloadThroughput: -1,
        uploadThroughput,
      });
    const large = Buffer.concat([picture, Buffer.alloc(4_000_000)]);
    await session.send('Network.enable');
    await limit(100_000);
    await page.locator('input[multiple]').setInputFiles(file('Large.jpg', large));
    await expect
      .poll(() => tray.getByRole('progressbar', { name: 'Large.jpg' }).evaluate((bar) => bar.value))
      .toBeGreaterThan(0);
    await button(page, 'Cancel Large.jpg').click();
    await tray.getByText('Cancelled').waitFor();
    expect(existsSync(join(media, 'Trip', 'Large.jpg'))).toBe(false);
    await limit(-1);
    await button(page, 'Retry Large.jpg').click();
    await expect.poll(status).toBe('1 file uploaded, 1 failed');
    expect(readFileSync(join(media, 'Trip', 'Large.jpg')).equals(large)).toBe(true);
  });

  test('report their progress in Node too', async () => {
    const parts = [trackBytes('mp3', { title: 'Counted' }), Buffer.alloc(1000)];
    const size = parts[0].length + 1000;
    const told = [];
    await sdk.library.upload('counted.mp3', new Blob(parts), { onProgress: (...progress) => told.push(progress) });
    expect(told).toEqual([
      [parts[0].length, size],
      [size, size],
    ]);
    expect(readFileSync(join(media, 'counted.mp3'))).toEqual(Buffer.concat(parts));
  });
});

test('a MiniDLNA is browsed, searched, played, followed, merged and unmerged', async () => {
  const page = await open('/servers');
  const timeOf = (tag) => page.locator(`dialog ${tag}`).evaluate((element) => element.currentTime);
  await link(page, 'Browse NAS <b>').waitFor();
  await expectAccessible(page);
  await link(page, 'Browse NAS <b>').click();
  await link(page, /^Far/).click();
  await link(page, /^<img/).click();
  await expect.poll(() => timeOf('audio')).toBeGreaterThan(0);
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await link(page, /^Film/).click();
  await expect.poll(() => timeOf('video')).toBeGreaterThan(0);
  await page.goBack();
  await link(page, 'Sea').click();
  await expect.poll(() => page.getByAltText('Sea').evaluate((image) => image.naturalWidth)).toBe(900);
  await button(page, 'Close').click();

  rmSync(join(shared, 'Far', 'Sea.jpg'));
  await link(page, 'Sea').waitFor({ state: 'detached' });
  await page.getByRole('searchbox').fill('film');
  await expect.poll(() => rowsOf(page, 'Contents').allTextContents()).toEqual([expect.stringMatching(/^Film/)]);

  await link(page, 'All servers').click();
  await button(page, 'Merge NAS <b>').click();
  await signIn(page);
  await page.getByText('Online, and merged').waitFor();
  await expect.poll(() => find('Film', 'video')).toMatchObject({ server: 'NAS <b>' });
  await nas.stop();
  await page.getByText(/^Away/).waitFor();
  await button(page, 'Unmerge NAS <b>').click();
  await page.getByText(/^Away/).waitFor({ state: 'detached' });
  expect(await page.getByRole('button', { name: /NAS/ }).count()).toBe(0);
});
