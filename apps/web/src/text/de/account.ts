import type { Translation } from '../english.ts';
import { isolate } from '../phrases.ts';

export const accountText = {
  signIn: 'Anmelden',
  signInTitle: 'Anmelden, um andere anzurufen',
  signUp: 'Registrieren',
  signUpTitle: 'Ein Konto erstellen',
  createAccount: 'Konto erstellen',
  haveAccount: 'Ich habe ein Konto',
  signOut: 'Abmelden',
  username: 'Benutzername',
  displayName: 'Anzeigename',
  password: 'Passwort',
  signInWith: (provider) => `Mit ${isolate(provider)} anmelden`,
  orPassword: 'Oder mit einem Passwort:',
  signingIn: 'Anmeldung läuft…',
  notSignedIn: 'Sie sind nicht angemeldet',
  nameTaken: 'Dieser Benutzername ist vergeben.',
  nameReserved: (provider) =>
    `Solche Adressen sind für Personen reserviert, die sich mit ${isolate(provider)} anmelden. Melden Sie sich so an, oder wählen Sie einen anderen Namen.`,
  passwordHint: (least) => `Mindestens ${least} Zeichen.`,
  signUpClosed: 'Hier lassen sich keine neuen Konten erstellen. Bitten Sie Ihren Administrator um eines.',
  guestHostsClosed: 'Melden Sie sich an, um hier ein Meeting zu starten.',
  tooManyAttempts: 'Es gab zu viele Versuche. Warten Sie zehn Minuten, und versuchen Sie es erneut.',
  ssoUnavailable: 'Der Anmeldedienst antwortet nicht. Versuchen Sie es gleich noch einmal.',
  ssoRefusals: {
    not_started: 'Diese Anmeldung wurde nicht in diesem Tab begonnen oder ist vorbei. Beginnen Sie neu.',
    provider_refused: 'Die Anmeldung wurde abgebrochen, oder Ihr Anmeldedienst hat Sie nicht zugelassen.',
    incomplete:
      'Die Anmeldung ließ sich nicht abschließen. Versuchen Sie es erneut, und informieren Sie Ihren Administrator, falls es anhält.',
    wrong_domain:
      'Dieses Konto kann hier nicht verwendet werden. Melden Sie sich mit der Adresse Ihrer Organisation an.',
    unverified:
      'Ihr Anmeldedienst hat Ihre Adresse nicht bestätigt. Bestätigen Sie sie dort, oder fragen Sie Ihren Administrator.',
    other_sign_in:
      'Ihre Adresse gehört zu einem Konto, das sich anders anmeldet. Verwenden Sie sein Passwort, oder bitten Sie Ihren Administrator, es zurückzusetzen.',
  },

  signedOutTitle: 'Sie sind abgemeldet',
  signedOutDismiss: 'OK',
  signedOutBecause: {
    signed_out: 'Sie haben sich in einem anderen Tab abgemeldet.',
    offline:
      'Der Server ist nicht erreichbar. Dieser Browser teilt es ihm mit, sobald Carillon geöffnet und online ist.',
    ended_elsewhere: 'Dieser Browser wurde von einem anderen Ihrer Geräte aus abgemeldet.',
    password_changed:
      'Ihr Passwort wurde auf einem anderen Gerät geändert. Melden Sie sich mit dem neuen an. Falls Sie es nicht geändert haben, informieren Sie Ihren Administrator.',
    reset:
      'Ein Administrator hat Ihre Anmeldung zurückgesetzt. Fragen Sie ihn, wie Sie sich wieder anmelden.',
    revoked: 'Ein Administrator hat Sie auf allen Ihren Geräten abgemeldet.',
    deleted: 'Ihr Konto wurde gelöscht.',
    expired: 'Ihre Anmeldung ist abgelaufen. Melden Sie sich erneut an.',
  },

  accountTitle: 'Ihr Konto',
  accountProfile: 'Name und Bild',
  accountUsernameIs: (identity) => `Ihr Benutzername ist ${isolate(identity)}.`,
  accountPreferences: 'Einstellungen',
  nameSave: 'Namen speichern',
  nameSaved: 'Ihr Name ist gespeichert.',
  nameNotAllowed:
    'Dieser Name ist nicht möglich. Er darf nicht wie die Adresse einer anderen Person aussehen.',
  callWaiting: 'Anklopfen',
  callWaitingOn: 'Ein zweiter Anruf klingelt, während Sie im Gespräch sind.',
  callWaitingOff: 'Während Sie im Gespräch sind, ist für andere Anrufer besetzt.',
  pictureChoose: 'Bild wählen',
  pictureChange: 'Bild ändern',
  pictureRemove: 'Bild entfernen',
  pictureTitle: 'Ihr Bild',
  pictureMove: 'Ziehen Sie das Bild, um es zu verschieben, oder nutzen Sie die Pfeiltasten.',
  pictureZoom: 'Zoom',
  pictureSave: 'Bild speichern',
  pictureUnreadable:
    'Diese Datei lässt sich nicht als Bild lesen. Wählen Sie eine JPEG-, PNG- oder WebP-Datei.',
  pictureTooLarge: (megabytes) => `Diese Datei ist zu groß. Wählen Sie eine mit höchstens ${megabytes} MB.`,

  passwordCurrent: 'Aktuelles Passwort',
  passwordNew: 'Neues Passwort',
  passwordRepeat: 'Neues Passwort wiederholen',
  passwordsDiffer: 'Die beiden Passwörter stimmen nicht überein.',
  passwordWrong: 'Das ist nicht Ihr Passwort.',
  passwordChange: 'Passwort ändern',
  passwordChanged: 'Ihr Passwort ist geändert.',
  passwordSignsOut: 'Ein neues Passwort meldet Sie auf Ihren anderen Geräten ab.',
  passwordAtProvider:
    'Sie nutzen Single Sign-on und haben hier kein Passwort. Ändern Sie es bei Ihrem Anmeldedienst.',

  sessionsTitle: 'Geräte und Sitzungen',
  sessionBrowserOn: (browser, system) => `${isolate(browser)} unter ${isolate(system)}`,
  sessionUnknown: 'Unbekannter Browser',
  sessionThisOne: 'Dieses Gerät',
  sessionLastUsed: (time) => `Zuletzt genutzt: ${time}`,
  sessionRings: 'Klingelt, wenn Carillon geschlossen ist',
  sessionEndNamed: (device) => `${isolate(device)} abmelden`,
  sessionEnded: (device) => `${isolate(device)} ist abgemeldet.`,
  sessionsEndOthers: 'Alle anderen Geräte abmelden',
  sessionsOthersEnded: 'Ihre anderen Geräte sind abgemeldet.',
  sessionsNoOthers: 'Sie sind sonst nirgends angemeldet.',

  deletionTitle: 'Ihr Konto löschen',
  deletionEffect:
    'Ihr Name, Ihr Bild und Ihre Nachrichten werden gelöscht, und Sie verlassen Ihre Kanäle. Andere sehen in ihren früheren Anrufen einen gelöschten Benutzer. Das lässt sich nicht rückgängig machen.',
  deletionLastAdmin:
    'Sie sind der einzige Administrator. Bevor Sie Ihr Konto löschen können, muss der Betreiber jemand anderen zum Administrator machen.',
  deletionStart: 'Konto löschen',
  deletionQuestion: 'Ihr Konto löschen?',
  deletionType: (identity) => `Geben Sie zur Bestätigung ${isolate(identity)} ein`,
  deletionMistyped: 'Das ist nicht Ihr Benutzername.',
  deletionConfirm: 'Endgültig löschen',
  deletionKeep: 'Konto behalten',
} satisfies Partial<Translation>;
