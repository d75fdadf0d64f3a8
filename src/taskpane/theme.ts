import { teamsHighContrastTheme, webDarkTheme, webLightTheme } from '@fluentui/react-components';
import type { Theme } from '@fluentui/react-components';
import { useSyncExternalStore } from 'react';

export const THEMES = {
  light: webLightTheme,
  dark: webDarkTheme,
  contrast: { ...teamsHighContrastTheme, fontFamilyBase: webLightTheme.fontFamilyBase },
} satisfies Record<string, Theme>;

type ThemeName = keyof typeof THEMES;

const systemDark = matchMedia('(prefers-color-scheme: dark)');
const moreContrast = matchMedia('(prefers-contrast: more)');
const forcedColours = matchMedia('(forced-colors: active)');

/** Not every Excel tells its theme: some have none, and in some the asking throws. */
function officeBackground(): string {
  try {
    return Office.context.officeTheme.bodyBackgroundColor;
  } catch {
    return '';
  }
}

function officeIsDark(): boolean | undefined {
  const channels = /^#?([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(officeBackground())?.slice(1);
  return channels && channels.reduce((sum, channel) => sum + parseInt(channel, 16), 0) < 3 * 128;
}

function currentTheme(): ThemeName {
  // Where the system forces its own colours, Fluent follows them under any theme.
  if (moreContrast.matches && !forcedColours.matches) return 'contrast';
  return (officeIsDark() ?? systemDark.matches) ? 'dark' : 'light';
}

function watchTheme(onChange: () => void): () => void {
  const watching = new AbortController();
  for (const query of [systemDark, moreContrast, forcedColours]) {
    query.addEventListener('change', onChange, { signal: watching.signal });
  }
  // Excel has no event for a change of theme.
  addEventListener('focus', onChange, { signal: watching.signal });
  return () => watching.abort();
}

export function useThemeName(): ThemeName {
  return useSyncExternalStore(watchTheme, currentTheme);
}
