import type { MediaObject } from '@hearth/client';
import { ChevronLeft, ChevronRight, Download, ImageOff, Info, Maximize, Pause, Play, X } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { around } from '../lists/use-opened.ts';
import { type ListSource, usePagedList } from '../lists/use-paged-list.ts';
import { IconButton, iconButtonClass } from '../ui/button.tsx';
import { showModal } from '../ui/dialog.tsx';
import { toggleFullScreen } from '../ui/full-screen.ts';
import { Empty, Failure, Loading } from '../ui/states.tsx';
import { Details } from './details.tsx';
import { nearest, placeAmongPhotos } from './neighbours.ts';
import { fileNameOf, fullPictureOf, originalOf, takenInWords } from './pictures.ts';
import { ShowOn } from './show-on.tsx';
import { useSwipe } from './use-swipe.ts';
import styles from './viewer.module.css';

interface Props {
  /** What is not a photo in it is stepped over. */
  readonly source: ListSource<MediaObject>;
  readonly index: number;
  readonly startsSlideshow?: boolean;
  onIndex(index: number, photo: MediaObject): void;
  onClose(): void;
}

const SLIDE_MS = 5000;

const isPhoto = ({ kind }: MediaObject): boolean => kind === 'photo';
const pictureOf = (photo: MediaObject | undefined): string | undefined =>
  photo && fullPictureOf(photo, innerWidth * devicePixelRatio);

/** A dialog cannot fill the screen itself. */
const fullScreen = (): void => toggleFullScreen(document.querySelector(`.${styles.frame}`));

/** Otherwise the dialog gives it to Close, which Space would press. */
const takesFocus = (element: HTMLElement | null): void => element?.setAttribute('autofocus', '');

/** Browsers allow it only on HTTPS and localhost. */
function keepAwake(): () => void {
  const lock = navigator.wakeLock?.request().catch(() => undefined);
  return () => void lock?.then((held) => held?.release());
}

export function PhotoViewer({ source, index, startsSlideshow = false, onIndex, onClose }: Props): ReactNode {
  const list = usePagedList(source, around(index));
  const photo = list.at(index);
  const [previous, next] = [nearest(list, index, -1, isPhoto), nearest(list, index, 1, isPhoto)];
  const [isPlaying, setIsPlaying] = useState(startsSlideshow);
  const [isBare, setIsBare] = useState(startsSlideshow);
  const [showsDetails, setShowsDetails] = useState(false);
  const [arrived, setArrived] = useState<{ url: string; isBroken: boolean }>();
  const url = pictureOf(photo);
  const isSettled = photo !== undefined && (!url || arrived?.url === url);
  const isBroken = isSettled && (!url || arrived?.isBroken);
  const original = photo && originalOf(photo);

  const go = (to: typeof next): void => to && onIndex(to.index, to.entry);
  const play = (plays: boolean): void => {
    setIsPlaying(plays);
    setIsBare(plays);
  };
  const advance = useEffectEvent(() => go(next ?? nearest(list, -1, 1, isPhoto)));
  // A slide's time runs from when it can be seen.
  const timed = isPlaying && isSettled ? photo.id : undefined;
  useEffect(() => {
    if (timed === undefined) return undefined;
    const timer = setInterval(advance, SLIDE_MS);
    return () => clearInterval(timer);
  }, [timed]);
  useEffect(() => (isPlaying ? keepAwake() : undefined), [isPlaying]);

  const { pull, handlers } = useSwipe((gesture) => {
    if (gesture === 'tap') setIsBare(!isBare);
    else if (gesture === 'down') onClose();
    else go(gesture === 'left' ? next : previous);
  });
  const keys: Record<string, (() => void) | undefined> = {
    ArrowLeft: () => go(previous),
    ArrowRight: () => go(next),
    Home: () => go(nearest(list, -1, 1, isPhoto)),
    ' ': () => play(!isPlaying),
    i: () => setShowsDetails(!showsDetails),
    f: fullScreen,
  };

  return (
    <dialog
      ref={showModal}
      className={styles.viewer}
      data-theme="dark"
      aria-label="Photo viewer"
      onClose={(event) => event.target === event.currentTarget && onClose()}
      onKeyDown={(event) => {
        const target = event.target as Element;
        if (event.key === 'Tab') setIsBare(false);
        if (event.ctrlKey || event.metaKey || event.altKey || target.closest('dialog') !== event.currentTarget) return;
        if (!keys[event.key] || (event.key === ' ' && target.closest('button'))) return;
        event.preventDefault();
        event.stopPropagation();
        keys[event.key]?.();
      }}
    >
      <div className={styles.frame} data-bare={isBare} data-playing={isPlaying}>
        <div ref={takesFocus} className={styles.stage} tabIndex={-1} {...handlers}>
          <div key={photo?.id} className={styles.slide} style={{ translate: `${pull}px` }}>
            {!isSettled && !isPlaying && photo?.art && <img src={photo.art.sm} alt="" draggable={false} />}
            {url && !isBroken && (
              <img
                src={url}
                alt={photo?.title}
                draggable={false}
                onLoad={() => setArrived({ url, isBroken: false })}
                onError={() => setArrived({ url, isBroken: true })}
              />
            )}
            {isBroken && (
              <Empty icon={ImageOff} title="This photo cannot be shown">
                Its file may be damaged, or its drive or server away.
              </Empty>
            )}
            {!photo && (list.error ? <Failure error={list.error} /> : <Loading />)}
          </div>
          {isSettled &&
            [previous, next].map(
              (near) => near && <img key={near.entry.id} src={pictureOf(near.entry)} alt="" hidden />,
            )}
        </div>
        <div className={styles.top}>
          <IconButton icon={X} label="Close" onClick={onClose} />
          <p className={styles.caption} aria-live={isPlaying ? 'off' : 'polite'}>
            <strong className="one-line">{photo?.title}</strong>
            <small className="one-line">
              {photo &&
                [placeAmongPhotos(list, index), takenInWords(photo.date?.slice(0, 10))].filter(Boolean).join(' · ')}
            </small>
          </p>
          <div className={styles.tools}>
            <IconButton
              icon={isPlaying ? Pause : Play}
              label={isPlaying ? 'Pause the slideshow' : 'Start a slideshow'}
              onClick={() => play(!isPlaying)}
            />
            {photo?.art && <ShowOn photo={photo} />}
            <IconButton
              icon={Info}
              label="Details"
              aria-pressed={showsDetails}
              onClick={() => setShowsDetails(!showsDetails)}
            />
            {original && (
              <a
                className={iconButtonClass()}
                href={original.url}
                download={fileNameOf(photo.title, original)}
                title="Download"
              >
                <Download aria-hidden />
                <span className="spoken-only">Download</span>
              </a>
            )}
            {document.fullscreenEnabled && <IconButton icon={Maximize} label="Full screen" onClick={fullScreen} />}
          </div>
        </div>
        {/* Not `disabled`, which would drop the focus, and the keys with it. */}
        <IconButton
          icon={ChevronLeft}
          label="Previous photo"
          className={styles.previous}
          aria-disabled={!previous}
          onClick={() => go(previous)}
        />
        <IconButton
          icon={ChevronRight}
          label="Next photo"
          className={styles.next}
          aria-disabled={!next}
          onClick={() => go(next)}
        />
        {showsDetails && photo && <Details photo={photo} />}
      </div>
    </dialog>
  );
}
