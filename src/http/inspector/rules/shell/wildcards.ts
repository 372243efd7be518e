import { words } from '../../../../text/words.ts';

const ROOT_FOLDERS = words('bin sbin usr etc proc dev');
const WANTED_PROGRAMS = words('cat whoami uname wget curl bash netcat ping sleep base64 python perl nslookup ifconfig');
const MAX_LENGTH = 64;

/** A system folder or a file in one, spelt with wildcards to get past a list of names: `/???/c?t`, `/etc/pas*wd`. */
export function isMaskedPath(text: string): boolean {
  if (text[0] !== '/' || text.length > MAX_LENGTH || !/^[\w/.?*[\]!^-]+$/.test(text)) return false;
  // A slash between brackets is one more choice, and parts nothing.
  const [, folder = '', ...rest] = text.replace(/\[[^\]]*\]/g, (set) => set.replaceAll('/', '')).split('/');
  // A trailing `/*` or `*.conf` is how anyone names a folder's files, and all question marks are a lost encoding.
  const isMasked = /[?[]|\w\*|\*\w/.test(text) && /[a-z]/.test(text);
  const isWholeName = rest.length > 0 ? folder !== '*' : /\w\[|\]\w/.test(folder);
  return isMasked && isWholeName && ROOT_FOLDERS.some((name) => fits(folder, name));
}

/** A program spelt with wildcards, such as `who?mi`. One at either end may be a question or a search for a prefix. */
export function isMaskedProgram(text: string): boolean {
  if (text.length > MAX_LENGTH || !/^[a-z]+[?*[][a-z?*[\]-]*[a-z\]]$/.test(text)) return false;
  return WANTED_PROGRAMS.some((name) => fits(text, name));
}

function fits(glob: string, name: string): boolean {
  // Bit n says that the glob so far can stand for the name's first n characters.
  let reached = 1;
  for (const [piece] of glob.matchAll(/\[[^\]]+\]|./g)) {
    let next = 0;
    for (let at = 0; at <= name.length; at++) {
      if ((reached & (1 << at)) === 0) continue;
      if (piece === '*') next |= -1 << at;
      else if (at < name.length && accepts(piece, name[at] as string)) next |= 2 << at;
    }
    if (next === 0) return false;
    reached = next;
  }
  return (reached & (1 << name.length)) !== 0;
}

function accepts(piece: string, letter: string): boolean {
  return piece === '?' || piece.includes(letter) || /^\[(?:[!^]|.-.)/.test(piece);
}
