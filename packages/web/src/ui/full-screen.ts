import { attempt } from './toasts.tsx';

export function toggleFullScreen(room: Element | null): void {
  const video: (HTMLVideoElement & { webkitEnterFullscreen?(): void }) | null | undefined =
    room?.querySelector('video');
  if (document.fullscreenElement) void attempt(document.exitFullscreen());
  else if (room?.requestFullscreen) void attempt(room.requestFullscreen());
  // An iPhone lets only the video itself fill the screen.
  else video?.webkitEnterFullscreen?.();
}
