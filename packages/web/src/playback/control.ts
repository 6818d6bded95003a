import type { Player, PlayerCommand, PlayerInfo } from '@hearth/client';
import { useEffect, useReducer } from 'react';
import { hub } from '../hub/hub.ts';
import { createStore, rememberedStore, type Store, useStore } from '../ui/store.ts';
import { device } from './engine/device.ts';
import { joinHub, screenId } from './engine/screen.ts';
import { outputs, playerAt, players } from './players.ts';

const TICK_MS = 250;

/** The id of the output or player that this page controls. Undefined is the page itself. */
export const chosenTarget: Store<string | undefined> = createStore<string | undefined>(undefined);

const currentPlayer = (): Player | undefined => playerAt(chosenTarget.get() ?? screenId.get());

function forgetLostTarget(): void {
  const target = chosenTarget.get();
  if (!playerAt(target) && !outputs.get()?.some(({ id }) => id === target)) chosenTarget.set(undefined);
}
outputs.subscribe(forgetLostTarget);
screenId.subscribe(() => choose(chosenTarget.get()));
hub.addEventListener('playerremoved', forgetLostTarget);

export function choose(target: string | undefined): void {
  chosenTarget.set(target === screenId.get() ? undefined : target);
}

/** A phone reloads its pages often. It goes on controlling what it did, if that still plays. */
export function rememberTarget(): () => void {
  const saved = rememberedStore('target');
  const restore = (): void => {
    if (!chosenTarget.get() && playerAt(saved.get())?.state === 'playing') choose(saved.get());
  };
  // Asked for, since no event says that all the players are known.
  if (saved.get()) hub.players.list().then(restore, () => {});
  return chosenTarget.subscribe(() => saved.set(chosenTarget.get()));
}

export async function send(command: PlayerCommand): Promise<void> {
  await hub.players.send(chosenTarget.get() ?? (await joinHub()).screen.id, command);
}

/** Takes the queue along, and goes on there from the same position. */
export async function moveTo(output: string): Promise<void> {
  await send({ type: 'output', output });
  choose(output);
}

/** An application has no queue, and a speaker shows no film, so those play on this page. */
async function findPlaceFor(id: string | undefined): Promise<void> {
  const target = chosenTarget.get();
  const plays = outputs.get()?.find((output) => output.id === target)?.plays;
  if (currentPlayer()?.type === 'application') choose(undefined);
  else if (id && plays && !plays.includes('video') && (await hub.library.get(id)).kind === 'video') choose(undefined);
}

interface PlayOptions {
  readonly start?: number;
  readonly shuffle?: boolean;
  readonly resume?: boolean;
}

/** Replaces the queue. Picking a `start` leaves shuffle as it is; playing the whole turns it off unless it is asked for. */
export async function playItems(ids: readonly string[], { start, shuffle, resume }: PlayOptions = {}): Promise<void> {
  await findPlaceFor(ids[start ?? 0]);
  const wasShuffled = currentPlayer()?.modes.shuffle ?? false;
  const shuffles = shuffle ?? (start !== undefined && wasShuffled);
  if (shuffles !== wasShuffled) await send({ type: 'modes', shuffle: shuffles });
  const startsAnywhere = shuffles && start === undefined;
  await send({ type: 'add', items: ids, replace: true, start: startsAnywhere ? undefined : (start ?? 0), resume });
  if (startsAnywhere) await send({ type: 'play' });
}

export function enqueue(ids: readonly string[], at: 'next' | 'end'): Promise<void> {
  return send({ type: 'add', items: ids, at });
}

function useLivePlayer(target?: string): Player | undefined {
  useStore(players);
  const [chosen, own] = [useStore(chosenTarget), useStore(screenId)];
  return playerAt(target ?? chosen ?? own);
}

/** The one that this page controls, unless a `target` is given. */
export function usePlayer(target?: string): PlayerInfo | undefined {
  return useLivePlayer(target)?.toJSON();
}

/** This page knows its own better than the hub does. */
function positionOf(player: Player | undefined): number {
  const isHere = player?.state === 'playing' && player.output?.id === screenId.get() && device.loaded.get();
  return isHere ? device.status().positionMs : (player?.positionMs ?? 0);
}

export function positionNow(): number {
  return positionOf(currentPlayer());
}

/** In milliseconds. It renders its caller four times a second while playing. */
export function usePosition(target?: string): number {
  const player = useLivePlayer(target);
  const [, tick] = useReducer((count: number) => count + 1, 0);
  const isPlaying = player?.state === 'playing';
  useEffect(() => {
    const timer = isPlaying ? setInterval(tick, TICK_MS) : undefined;
    return () => clearInterval(timer);
  }, [isPlaying]);
  return positionOf(player);
}
