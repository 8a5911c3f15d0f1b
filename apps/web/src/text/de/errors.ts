import type { Translation } from '../english.ts';

const unexpectedError =
  'Etwas ist schiefgelaufen. Versuchen Sie es erneut, und laden Sie die Seite neu, falls es wieder passiert.';

export const errorText = {
  unexpectedError,
  overloaded:
    'Der Server ist gerade zu ausgelastet, um weitere Personen einzulassen. Warten Sie kurz, und versuchen Sie es erneut.',
  pagePartFailed:
    'Ein Teil der Seite konnte nicht geladen werden. Prüfen Sie Ihr Netzwerk, und laden Sie die Seite neu.',

  errors: {
    camera_processor_failed:
      'Ihr Hintergrundeffekt ließ sich nicht ausführen. Die Kamera wurde ausgeschaltet, damit Ihr Raum verborgen bleibt. Schalten Sie sie für einen neuen Versuch ein, oder wählen Sie einen anderen Effekt.',
    microphone_processor_failed:
      'Die Geräuschunterdrückung ließ sich nicht ausführen, daher wird Ihr Mikrofon ohne sie verwendet.',
    permission_denied:
      'Der Browser darf Ihre Kamera, Ihr Mikrofon oder Ihren Bildschirm nicht verwenden. Erlauben Sie es über das Symbol in der Adressleiste, und versuchen Sie es erneut. Zusehen und zuhören können Sie trotzdem.',
    device_busy:
      'Ihre Kamera oder Ihr Mikrofon ist belegt. Schließen Sie das andere Programm, und versuchen Sie es erneut.',
    device_missing:
      'Es wurde keine Kamera oder kein Mikrofon gefunden. Schließen Sie ein Gerät an, und versuchen Sie es erneut. Zusehen und zuhören können Sie trotzdem.',
    media_unsupported:
      'Dieser Browser kann das nicht. Versuchen Sie es mit einem aktuellen Chrome, Firefox oder Safari auf einem Computer.',
    disconnected: 'Der Server ist nicht erreichbar. Prüfen Sie Ihr Netzwerk, und versuchen Sie es erneut.',
    unavailable: 'Der Server antwortet nicht. Versuchen Sie es gleich noch einmal.',
    fleet_full: 'Der Dienst ist ausgelastet. Versuchen Sie es in ein paar Minuten erneut.',
    locked: 'Der Host hat diesen Anruf gesperrt. Bitten Sie ihn, die Sperre aufzuheben.',
    removed:
      'Sie wurden aus diesem Anruf entfernt und können nur auf Einladung eines Hosts wieder beitreten.',
    rate_limited: 'Das waren zu viele in kurzer Zeit. Warten Sie kurz, und versuchen Sie es erneut.',
    forbidden: 'Das dürfen Sie hier nicht.',
    not_joined: 'Sie sind gerade nicht im Anruf.',
    media_failed:
      'Ihre Kamera oder Ihr Mikrofon ließ sich nicht verwenden. Wählen Sie unter „Geräte“ ein anderes, oder laden Sie die Seite neu.',
    call_finished: 'Der Anruf ist beendet.',
    not_open: 'Dieses Meeting ist gerade nicht geöffnet.',
    token_invalid: 'Ihr Zugang ist beendet. Melden Sie sich erneut an, oder bitten Sie um einen neuen Link.',
    no_route:
      'Diese Nummer kann von hier nicht angerufen werden. Bitten Sie Ihren Administrator, sie freizugeben.',
    push_unavailable:
      'Dieser Browser erreicht seinen Push-Dienst nicht. Prüfen Sie seine Datenschutzeinstellungen und Ihr Netzwerk, und versuchen Sie es erneut.',
    media_unreachable:
      'Ton und Bild kommen nicht durch. Es wird weiter versucht… Falls das andauert, nutzen Sie ein anderes Netzwerk, oder schalten Sie ein VPN aus.',
    closed: 'Sie sind nicht mehr verbunden. Laden Sie die Seite neu.',
    invalid_argument:
      'Eine Ihrer Eingaben lässt sich nicht verwenden. Prüfen Sie sie, und versuchen Sie es erneut.',
    unauthenticated: 'Der Benutzername oder das Passwort ist falsch.',
    token_expired: 'Ihr Zugang ist abgelaufen. Laden Sie die Seite neu, oder melden Sie sich erneut an.',
    unknown_method:
      'Der Server kann das noch nicht. Laden Sie die Seite neu, oder fragen Sie Ihren Administrator.',
    not_found:
      'Diese Person, dieses Meeting oder dieser Anruf wurde nicht gefunden. Prüfen Sie den Namen oder den Link.',
    unknown_peer:
      'Dieser Server ist mit jenem nicht verbunden. Prüfen Sie die Adresse, oder fragen Sie Ihren Administrator.',
    peer_refused:
      'Der andere Server hat abgelehnt. Fragen Sie Ihren Administrator, ob die beiden verbunden sind.',
    peer_unreachable: 'Der andere Server antwortet nicht. Versuchen Sie es gleich noch einmal.',
    conflict:
      'Das ist vergeben, oder inzwischen hat sich etwas geändert. Prüfen Sie es, und versuchen Sie es erneut.',
    answered_elsewhere: 'Sie haben auf einem anderen Gerät angenommen.',
    too_large: 'Das ist zu groß. Versuchen Sie etwas Kleineres.',
    limit_exceeded: 'Eine Obergrenze ist erreicht, daher lässt sich nichts mehr hinzufügen.',
    internal: 'Auf dem Server ist etwas schiefgelaufen. Versuchen Sie es gleich noch einmal.',
    invalid_frame: unexpectedError,
    unsupported_media_type: unexpectedError,
    path_gone: unexpectedError,
  },
  joinErrors: {
    limit_exceeded: 'Dieses Meeting ist voll. Versuchen Sie es erneut, wenn jemand gegangen ist.',
    not_found: 'Dieses Meeting gibt es nicht mehr. Bitten Sie den Host um einen neuen Link.',
  },
  callErrors: {
    limit_exceeded: 'Der Anruf ist voll, daher ist für diese Person kein Platz.',
    not_found: 'Diese Person oder dieser Raum ist nicht mehr da.',
    conflict: 'Der Anruf hat sich inzwischen geändert, daher geht das nicht mehr.',
  },

  fieldRequired: 'Füllen Sie dieses Feld aus.',
  fieldTooShort: (least) => `Verwenden Sie mindestens ${least} Zeichen.`,
  fieldTooLong: (most) => `Verwenden Sie höchstens ${most} Zeichen.`,
  fieldOutOfRange: (least, most) => `Geben Sie eine ganze Zahl von ${least} bis ${most} ein.`,
  fieldInvalid: 'Das lässt sich nicht verwenden. Prüfen Sie es, und versuchen Sie es erneut.',
} satisfies Partial<Translation>;
