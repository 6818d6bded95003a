import type { Abilities } from '@hearth/contracts';

/** The bits of `dlna:dlnaManaged`. */
export const MANAGED = {
  upload: 0x01,
  createContainer: 0x02,
  destroy: 0x04,
  uploadDestroyable: 0x08,
  changeMetadata: 0x10,
} as const;

/** Undefined for an object that allows nothing, and so is restricted. */
export function formatManaged(abilities: Partial<Abilities>): string | undefined {
  const bits =
    (abilities.canUpload ? MANAGED.upload | MANAGED.uploadDestroyable : 0) |
    (abilities.canCreateContainer ? MANAGED.createContainer : 0) |
    (abilities.canDelete ? MANAGED.destroy : 0) |
    (abilities.canRename ? MANAGED.changeMetadata : 0);
  return bits ? bits.toString(16).padStart(8, '0').toUpperCase() : undefined;
}
