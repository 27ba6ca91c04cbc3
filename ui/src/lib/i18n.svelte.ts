// Message catalogues. Each feature has messages/en.json, and the same keys in a file for each other language.

type Message = string | { one: string; other: string };
type Catalogue = Record<string, Message>;
export type Values = Record<string, string | number>;

const files = import.meta.glob<Catalogue>(['../**/messages/*.json', '!**/en.json'], { import: 'default' });
// './messages/de.json' is this folder's; any other is '../features/NAME/messages/de.json'.
const translations = Object.entries(files).map(([path, load]) => {
  const [folder = '', , file = ''] = path.split('/').slice(-3);
  return { name: folder === '.' ? 'lib' : folder, language: file.replace('.json', ''), load };
});

/** The languages that have a catalogue. */
export const languages = ['en', ...translations.filter(({ name }) => name === 'lib').map((t) => t.language)];

let current = $state.raw({ language: 'en', locale: 'en', catalogues: {} as Record<string, Catalogue> });
let wanted: string | undefined;

export const language = () => current.language;
/** The locale of numbers and dates. */
export const locale = () => current.locale;

function systemLocale(): string {
  try {
    return Intl.NumberFormat.supportedLocalesOf(navigator.language)[0] ?? 'en';
  } catch {
    // The C and POSIX locales are not language tags.
    return 'en';
  }
}

/** Switches to a language, or with `null` to the system's. */
export async function setLanguage(choice: string | null): Promise<void> {
  const system = systemLocale();
  const locale = choice === null || system.split('-')[0] === choice ? system : choice;
  if (wanted === locale) return;
  wanted = locale;
  const language = languages.find((known) => known === locale.split('-')[0]) ?? 'en';
  const loading = translations.filter((file) => file.language === language);
  const loaded = await Promise.all(loading.map(async ({ name, load }) => [name, await load()] as const));
  if (wanted !== locale) return;
  current = { language, locale, catalogues: Object.fromEntries(loaded) };
  document.documentElement.lang = language;
}

/**
 * The translator of the feature in folder `name`. `{x}` stands for `values.x`, with numbers in the
 * user's locale; a message with `one` and `other` is chosen by `values.count`.
 */
export function catalogue<English extends Catalogue>(name: string, english: English) {
  return (key: keyof English & string, values: Values = {}): string => {
    const message: Message = current.catalogues[name]?.[key] ?? english[key] ?? key;
    const text = typeof message === 'string' ? message : values.count === 1 ? message.one : message.other;
    return text.replace(/\{(\w+)\}/g, (whole, field: string) => {
      const value = values[field] ?? whole;
      return typeof value === 'number' ? value.toLocaleString(current.locale) : value;
    });
  };
}
