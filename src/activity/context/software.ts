export interface Software {
  readonly os?: string;
  readonly browser?: string;
  readonly deviceType?: string;
}

// The first match wins: most user agents also name what they are built on.
const SYSTEMS = Object.entries({
  iOS: /iPhone|iPad|iPod/,
  Android: /Android/,
  Windows: /Windows/,
  ChromeOS: /CrOS/,
  macOS: /Macintosh/,
  Linux: /Linux|X11/,
});
const BROWSERS = Object.entries({
  Edge: /Edg(?:e|A|iOS)?\//,
  Opera: /OPR\/|Opera/,
  'Samsung Internet': /SamsungBrowser\//,
  Firefox: /Firefox\/|FxiOS\//,
  Chrome: /Chrome\/|CriOS\//,
  Safari: /Safari\//,
  'Internet Explorer': /MSIE |Trident\//,
});
const DEVICES = Object.entries({
  tablet: /iPad|Tablet/,
  phone: /Mobi|iPhone/,
  desktop: /Windows|Macintosh|X11/,
});

/** The families that a user agent names, without versions. */
export function softwareOf(userAgent: string): Software {
  const first = (kinds: typeof SYSTEMS): string | undefined => kinds.find(([, sign]) => sign.test(userAgent))?.[0];
  const os = first(SYSTEMS);
  return { os, browser: first(BROWSERS), deviceType: first(DEVICES) ?? (os === 'Android' ? 'tablet' : undefined) };
}
