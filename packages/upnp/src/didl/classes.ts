import type { Kind } from '@hearth/contracts';

export const upnpClasses: Readonly<Record<Kind, string>> = {
  group: 'object.container',
  folder: 'object.container.storageFolder',
  album: 'object.container.album.musicAlbum',
  person: 'object.container.person.musicArtist',
  genre: 'object.container.genre.musicGenre',
  playlist: 'object.container.playlistContainer',
  photoAlbum: 'object.container.album.photoAlbum',
  track: 'object.item.audioItem.musicTrack',
  radio: 'object.item.audioItem.audioBroadcast',
  video: 'object.item.videoItem',
  photo: 'object.item.imageItem.photo',
};
