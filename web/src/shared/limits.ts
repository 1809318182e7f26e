// The largest file of each kind, in bytes. Those of media and snapshots are the command line's.
export const LIMITS = {
  image: 8 << 20,
  medium: 16 << 20,
  snapshot: 128 << 20,
  source: 2 << 20,
  diskFile: 1 << 20,
  schedule: 16 << 20,
};
