import { messageOf } from '@grainloom/core';

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied. Change its permissions, or use another place.',
  EPERM: 'permission is denied. Change its permissions, or use another place.',
  EBUSY: 'another program is using it. Close it there.',
  EISDIR: 'it is a folder. Name a file.',
  ENOTDIR: 'a part of the path is not a folder. Check the path.',
  ENAMETOOLONG: 'the name is too long. Shorten it.',
  ELOOP: 'its symbolic links form a loop. Name the file itself.',
  ENOSPC: 'the disk is full. Free some space, or use another disk.',
  EDQUOT: 'your disk quota is used up. Free some space, or use another disk.',
  EFBIG: 'the file is larger than this disk or `ulimit -f` allows. Use another disk, or raise the limit.',
  EROFS: 'the disk is read-only. Use another place.',
};

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | null)?.code;

/** Why a file could not be used, with the cure. */
export const reasonOf = (error: unknown): string => REASONS[codeOf(error) ?? ''] ?? messageOf(error);
