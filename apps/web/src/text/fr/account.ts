import type { Translation } from '../english.ts';
import { isolate } from '../phrases.ts';

export const accountText = {
  signIn: 'Se connecter',
  signInTitle: 'Connectez-vous pour appeler',
  signUp: 'S’inscrire',
  signUpTitle: 'Créer un compte',
  createAccount: 'Créer le compte',
  haveAccount: 'J’ai déjà un compte',
  signOut: 'Se déconnecter',
  username: 'Nom d’utilisateur',
  displayName: 'Nom affiché',
  password: 'Mot de passe',
  signInWith: (provider) => `Se connecter avec ${isolate(provider)}`,
  orPassword: 'Ou utilisez un mot de passe\u00a0:',
  signingIn: 'Connexion…',
  notSignedIn: 'La connexion n’a pas abouti',
  nameTaken: 'Ce nom d’utilisateur est déjà pris.',
  nameReserved: (provider) =>
    `Ces adresses sont réservées aux personnes qui se connectent avec ${isolate(provider)}. Connectez-vous ainsi, ou choisissez un autre nom.`,
  passwordHint: (least) => `Au moins ${least} caractères.`,
  signUpClosed: 'Il n’est pas possible de créer un compte ici. Demandez-en un à votre administrateur.',
  guestHostsClosed: 'Connectez-vous pour démarrer une réunion ici.',
  tooManyAttempts: 'Il y a eu trop de tentatives. Attendez dix minutes, et réessayez.',
  ssoUnavailable: 'Le service de connexion ne répond pas. Réessayez dans un instant.',
  ssoRefusals: {
    not_started: 'Cette connexion n’a pas commencé dans cet onglet, ou elle est terminée. Recommencez.',
    provider_refused: 'La connexion a été annulée, ou votre service de connexion l’a refusée.',
    incomplete:
      'La connexion n’a pas pu aboutir. Réessayez, et prévenez votre administrateur si cela continue.',
    wrong_domain:
      'Ce compte ne peut pas être utilisé ici. Connectez-vous avec l’adresse fournie par votre organisation.',
    unverified:
      'Votre service de connexion n’a pas confirmé votre adresse. Vérifiez-la auprès de lui, ou contactez votre administrateur.',
    other_sign_in:
      'Votre adresse appartient à un compte qui se connecte autrement. Utilisez son mot de passe, ou demandez à votre administrateur de le réinitialiser.',
  },

  signedOutTitle: 'Votre session est fermée',
  signedOutDismiss: 'OK',
  signedOutBecause: {
    signed_out: 'Vous avez fermé la session dans un autre onglet.',
    offline:
      'Le serveur est injoignable. Ce navigateur le préviendra dès que Carillon sera ouvert et en ligne.',
    ended_elsewhere: 'Ce navigateur a été déconnecté depuis un autre de vos appareils.',
    password_changed:
      'Votre mot de passe a été changé sur un autre appareil. Connectez-vous avec le nouveau. Si ce n’était pas vous, prévenez votre administrateur.',
    reset: 'Un administrateur a réinitialisé votre accès. Demandez-lui comment vous reconnecter.',
    revoked: 'Un administrateur a fermé votre session sur tous vos appareils.',
    deleted: 'Votre compte a été supprimé.',
    expired: 'Votre session a expiré. Reconnectez-vous.',
  },

  accountTitle: 'Votre compte',
  accountProfile: 'Nom et photo',
  accountUsernameIs: (identity) => `Votre nom d’utilisateur est ${isolate(identity)}.`,
  accountPreferences: 'Préférences',
  nameSave: 'Enregistrer le nom',
  nameSaved: 'Votre nom est enregistré.',
  nameNotAllowed:
    'Ce nom ne peut pas être utilisé. Il ne doit pas ressembler à l’adresse de quelqu’un d’autre.',
  callWaiting: 'Double appel',
  callWaitingOn: 'Un second appel sonne pendant que vous êtes en appel.',
  callWaitingOff: 'Pendant un appel, les autres apprennent que votre ligne est occupée.',
  pictureChoose: 'Choisir une photo',
  pictureChange: 'Changer de photo',
  pictureRemove: 'Supprimer la photo',
  pictureTitle: 'Votre photo',
  pictureMove: 'Faites glisser la photo pour la déplacer, ou utilisez les flèches.',
  pictureZoom: 'Zoom',
  pictureSave: 'Enregistrer la photo',
  pictureUnreadable:
    'Ce fichier ne peut pas être lu comme une image. Choisissez un fichier JPEG, PNG ou WebP.',
  pictureTooLarge: (megabytes) =>
    `Ce fichier est trop volumineux. Choisissez-en un de ${megabytes} Mo au plus.`,

  passwordCurrent: 'Mot de passe actuel',
  passwordNew: 'Nouveau mot de passe',
  passwordRepeat: 'Répétez le nouveau mot de passe',
  passwordsDiffer: 'Les deux mots de passe sont différents.',
  passwordWrong: 'Ce n’est pas votre mot de passe.',
  passwordChange: 'Changer le mot de passe',
  passwordChanged: 'Votre mot de passe est changé.',
  passwordSignsOut: 'Un nouveau mot de passe vous déconnecte de vos autres appareils.',
  passwordAtProvider:
    'Vous utilisez l’authentification unique, et n’avez donc pas de mot de passe ici. Changez-le auprès de votre service de connexion.',

  sessionsTitle: 'Appareils et sessions',
  sessionBrowserOn: (browser, system) => `${isolate(browser)} sur ${isolate(system)}`,
  sessionUnknown: 'Navigateur inconnu',
  sessionThisOne: 'Cet appareil',
  sessionLastUsed: (time) => `Dernière utilisation\u00a0: ${time}`,
  sessionRings: 'Sonne quand Carillon est fermé',
  sessionEndNamed: (device) => `Se déconnecter de ${isolate(device)}`,
  sessionEnded: (device) => `${isolate(device)} est déconnecté.`,
  sessionsEndOthers: 'Déconnecter tous les autres appareils',
  sessionsOthersEnded: 'Vos autres appareils sont déconnectés.',
  sessionsNoOthers: 'Vous n’avez aucune autre session ouverte.',

  deletionTitle: 'Supprimer votre compte',
  deletionEffect:
    'Votre nom, votre photo et vos messages sont effacés, et vous quittez vos canaux. Les autres voient un utilisateur effacé dans leurs anciens appels. C’est irréversible.',
  deletionLastAdmin:
    'Vous êtes le seul administrateur. Avant que vous puissiez supprimer votre compte, l’exploitant doit en nommer un autre.',
  deletionStart: 'Supprimer le compte',
  deletionQuestion: 'Supprimer votre compte\u00a0?',
  deletionType: (identity) => `Saisissez ${isolate(identity)} pour confirmer`,
  deletionMistyped: 'Ce n’est pas votre nom d’utilisateur.',
  deletionConfirm: 'Supprimer définitivement',
  deletionKeep: 'Garder mon compte',
} satisfies Partial<Translation>;
