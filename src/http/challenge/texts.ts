/** The words on the challenge and block pages. */
export interface Texts {
  readonly title: string;
  readonly why: string;
  readonly working: string;
  readonly passed: string;
  /** After a form from another site, which only the person may send again. */
  readonly reload: string;
  readonly noScript: string;
  readonly noCookies: string;
  readonly failed: string;
  readonly blockedTitle: string;
  readonly refused: string;
  /** `{time}` becomes, for example, "in 5 minutes". */
  readonly blockedUntil: string;
  readonly blockedForGood: string;
}

export const ENGLISH: Texts = {
  title: 'Checking your browser',
  why: 'We have seen unusual traffic from your network. This short check runs by itself and tells visitors from scripts.',
  working: 'This takes a few seconds.',
  passed: 'Thank you. Taking you to the page.',
  reload: "The check is done. Use your browser's reload button to continue.",
  noScript: 'This check needs JavaScript. Turn it on and reload, or come back later.',
  noCookies: 'Your browser did not keep the cookie that shows you passed. Allow cookies for this site and reload.',
  failed: 'The check could not be completed. Reload to try again, or come back later.',
  blockedTitle: 'Request blocked',
  refused: 'This request is not allowed.',
  blockedUntil: 'Requests from your network are blocked for a while. Please try again {time}.',
  blockedForGood: 'Requests from your network are blocked. If you think this is a mistake, contact the site.',
};

export const BUILT_IN_TEXTS: Readonly<Record<string, Texts>> = {
  en: ENGLISH,
  de: {
    title: 'Ihr Browser wird geprüft',
    why: 'Aus Ihrem Netzwerk kamen ungewöhnliche Anfragen. Diese kurze Prüfung läuft von selbst und unterscheidet Besucher von Skripten.',
    working: 'Das dauert wenige Sekunden.',
    passed: 'Danke. Sie werden weitergeleitet.',
    reload: 'Die Prüfung ist abgeschlossen. Laden Sie die Seite in Ihrem Browser neu, um fortzufahren.',
    noScript: 'Diese Prüfung benötigt JavaScript. Aktivieren Sie es und laden Sie neu, oder kommen Sie später wieder.',
    noCookies:
      'Ihr Browser hat das Cookie für die bestandene Prüfung nicht gespeichert. Erlauben Sie Cookies für diese Website und laden Sie neu.',
    failed: 'Die Prüfung konnte nicht abgeschlossen werden. Laden Sie neu oder kommen Sie später wieder.',
    blockedTitle: 'Anfrage blockiert',
    refused: 'Diese Anfrage ist nicht erlaubt.',
    blockedUntil: 'Anfragen aus Ihrem Netzwerk sind vorübergehend blockiert. Bitte versuchen Sie es {time} erneut.',
    blockedForGood:
      'Anfragen aus Ihrem Netzwerk sind blockiert. Wenn Sie das für einen Irrtum halten, wenden Sie sich an den Betreiber.',
  },
  es: {
    title: 'Comprobando tu navegador',
    why: 'Hemos visto tráfico inusual desde tu red. Esta breve comprobación es automática y distingue a los visitantes de los programas.',
    working: 'Tardará unos segundos.',
    passed: 'Gracias. Te llevamos a la página.',
    reload: 'La comprobación ha terminado. Usa el botón de recargar del navegador para continuar.',
    noScript: 'Esta comprobación necesita JavaScript. Actívalo y recarga, o vuelve más tarde.',
    noCookies: 'Tu navegador no guardó la cookie de la comprobación. Permite las cookies de este sitio y recarga.',
    failed: 'No se pudo completar la comprobación. Recarga para reintentarlo o vuelve más tarde.',
    blockedTitle: 'Solicitud bloqueada',
    refused: 'Esta solicitud no está permitida.',
    blockedUntil: 'Las solicitudes de tu red están bloqueadas temporalmente. Inténtalo de nuevo {time}.',
    blockedForGood: 'Las solicitudes de tu red están bloqueadas. Si crees que es un error, contacta con el sitio.',
  },
  fr: {
    title: 'Vérification de votre navigateur',
    why: 'Un trafic inhabituel provient de votre réseau. Cette courte vérification est automatique et distingue les visiteurs des scripts.',
    working: 'Cela prend quelques secondes.',
    passed: 'Merci. Redirection vers la page.',
    reload: 'La vérification est terminée. Actualisez la page dans votre navigateur pour continuer.',
    noScript: 'Cette vérification nécessite JavaScript. Activez-le et actualisez, ou revenez plus tard.',
    noCookies:
      'Votre navigateur n’a pas conservé le cookie de la vérification. Autorisez les cookies pour ce site et actualisez.',
    failed: 'La vérification n’a pas abouti. Actualisez pour réessayer, ou revenez plus tard.',
    blockedTitle: 'Requête bloquée',
    refused: 'Cette requête n’est pas autorisée.',
    blockedUntil: 'Les requêtes de votre réseau sont temporairement bloquées. Veuillez réessayer {time}.',
    blockedForGood: 'Les requêtes de votre réseau sont bloquées. S’il s’agit d’une erreur, contactez le site.',
  },
};

export interface Language {
  readonly tag: string;
  readonly texts: Texts;
}

const MOST_WISHES = 12;

/** By lower-case tag. The operator's words go over those of the same language, or of its parent, or English. */
export function languagesOf(own: Readonly<Record<string, Partial<Texts>>> = {}): ReadonlyMap<string, Language> {
  const languages = new Map(Object.entries(BUILT_IN_TEXTS).map(([tag, texts]) => [tag, { tag, texts }]));
  for (const [tag, words] of Object.entries(own).sort(([a], [b]) => a.length - b.length)) {
    const base = closest(languages, tag)?.texts ?? ENGLISH;
    const given = Object.entries(words).filter(([, text]) => text !== undefined);
    languages.set(tag.toLowerCase(), { tag, texts: { ...base, ...Object.fromEntries(given) } });
  }
  return languages;
}

function closest(languages: ReadonlyMap<string, Language>, tag: string): Language | undefined {
  const lowered = tag.trim().toLowerCase();
  return languages.get(lowered) ?? languages.get(lowered.split('-', 1)[0] ?? '');
}

/** The best of the languages for an Accept-Language header. */
export function chooseLanguage(languages: ReadonlyMap<string, Language>, header = ''): Language {
  let best = languages.get('en') ?? { tag: 'en', texts: ENGLISH };
  let bestWeight = 0;
  for (const wish of header.split(',', MOST_WISHES)) {
    const [tag = '', parameter = 'q=1'] = wish.split(';', 2);
    const weight = Number(parameter.trim().slice(2));
    const language = closest(languages, tag);
    if (language && weight > bestWeight) [best, bestWeight] = [language, weight];
  }
  return best;
}
