// A page that is opened from disk may be refused storage. It then forgets, and says so.

import { byId } from './takes.ts';

const keyOf = (name: string): string => `grainloom sweep ${name} ${location.pathname}`;

export function recall(name: string): string | null {
  try {
    return localStorage.getItem(keyOf(name));
  } catch {
    return null;
  }
}

export function remember(name: string, text: string): void {
  try {
    localStorage.setItem(keyOf(name), text);
  } catch {
    byId('notice').textContent = `This browser will not keep your ${name}. Copy them before you leave.`;
  }
}
