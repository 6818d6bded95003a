import type { MediaItem, PlayerInfo } from '@hearth/client';
import { ArrowLeft, Captions, Maximize, RotateCcw, RotateCw } from 'lucide-react';
import { type MouseEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { IconButton } from '../ui/button.tsx';
import { toggleFullScreen } from '../ui/full-screen.ts';
import { useStore } from '../ui/store.ts';
import { choose, send, usePlayer } from './control.ts';
import { command, NextButton, PlayButton, PreviousButton, togglePlay, Volume } from './controls.tsx';
import { Stage, stopHere, trackChoices } from './engine/index.ts';
import { PlayOn } from './play-on.tsx';
import { SeekBar } from './seek-bar.tsx';
import styles from './theatre.module.css';
import { keysOf } from './theatre-keys.ts';
import { TrackMenu } from './track-menu.tsx';

const CALM_MS = 3000;

function open(dialog: HTMLDialogElement): () => void {
  choose(undefined);
  dialog.showModal();
  dialog.focus();
  return () => dialog.close();
}

/** The hub's `stop` keeps the resume point, but a film must also close while the hub is away or busy loading it. */
function leave(): void {
  send({ type: 'stop' }).catch(() => {});
  stopHere();
}

/** True for a while after each `stir`. */
function useStirring(): [boolean, () => void] {
  const [isStirred, setIsStirred] = useState(true);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const [stir] = useState(() => () => {
    setIsStirred(true);
    clearTimeout(timer.current);
    timer.current = setTimeout(() => setIsStirred(false), CALM_MS);
  });
  useEffect(stir, []);
  return [isStirred, stir];
}

function Controls({ player, onFullScreen }: { readonly player: PlayerInfo; onFullScreen(): void }): ReactNode {
  const { audio, subtitles } = useStore(trackChoices);
  const [showsTracks, setShowsTracks] = useState(false);
  const isFilm = player.current?.item?.kind === 'video';
  const hasOthers = (player.queue?.length ?? 0) > 1;
  return (
    <div className={styles.bottom}>
      <SeekBar player={player} />
      <div className={styles.buttons}>
        {hasOthers && !isFilm && <PreviousButton player={player} />}
        {isFilm && <IconButton icon={RotateCcw} label="Back 10 seconds" onClick={() => command({ type: 'rewind' })} />}
        <PlayButton player={player} />
        {isFilm && (
          <IconButton icon={RotateCw} label="Forward 30 seconds" onClick={() => command({ type: 'forward' })} />
        )}
        {hasOthers && <NextButton />}
        {isFilm && <Volume player={player} className={styles.volume} />}
        <span className={styles.space} />
        {(audio.length > 1 || subtitles.length > 0) && (
          <IconButton icon={Captions} label="Audio and subtitles" onClick={() => setShowsTracks(true)} />
        )}
        <PlayOn />
        <IconButton icon={Maximize} label="Full screen" onClick={onFullScreen} />
      </div>
      {showsTracks && <TrackMenu onClose={() => setShowsTracks(false)} />}
    </div>
  );
}

/** The film or photo that this page shows, over everything else. */
export default function Theatre({ item }: { readonly item: MediaItem }): ReactNode {
  const player = usePlayer();
  const room = useRef<HTMLDivElement>(null);
  const [isStirred, stir] = useStirring();
  const fullScreen = (): void => toggleFullScreen(room.current);

  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      stir();
      const { key, target, ctrlKey, metaKey, altKey } = event;
      const owner = key === ' ' ? 'button' : key.startsWith('Arrow') ? 'input' : ':not(*)';
      const isTaken = target instanceof Element && target.matches(`dialog dialog *, ${owner}`);
      const action = player && keysOf(player, fullScreen)[key.toLowerCase()];
      if (!action || isTaken || ctrlKey || metaKey || altKey) return;
      event.preventDefault();
      action();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });

  /** A tap only brings the controls back. */
  function onPictureClick({ nativeEvent }: MouseEvent): void {
    if (player && (nativeEvent as PointerEvent).pointerType === 'mouse') void togglePlay(player);
  }

  return (
    <dialog
      ref={open}
      className={styles.theatre}
      aria-label={item.title}
      tabIndex={-1}
      onCancel={(event) => event.target === event.currentTarget && leave()}
    >
      <div
        ref={room}
        className={styles.room}
        data-theme="dark"
        data-calm={!isStirred && player?.state === 'playing'}
        onPointerMove={stir}
        onPointerDown={stir}
      >
        <Stage />
        <div className={styles.picture} aria-hidden onClick={onPictureClick} onDoubleClick={fullScreen} />
        <div className={styles.top}>
          <IconButton icon={ArrowLeft} label="Stop and go back" onClick={leave} />
          <h2 className="one-line">{item.title}</h2>
        </div>
        {player && <Controls player={player} onFullScreen={fullScreen} />}
      </div>
    </dialog>
  );
}
