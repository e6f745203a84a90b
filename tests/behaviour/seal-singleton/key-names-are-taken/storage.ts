const items: Readonly<Record<string, string>> = { 'user/prefs/theme': 'dark' };

export const key = (...parts: string[]): string => parts.join('/');
export const readItem = (name: string): string => items[name] ?? 'unset';
