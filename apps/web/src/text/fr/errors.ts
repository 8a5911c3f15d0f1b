import type { Translation } from '../english.ts';

const unexpectedError = 'Un problème est survenu. Réessayez, et rechargez la page si cela se reproduit.';

export const errorText = {
  unexpectedError,
  overloaded:
    'Le serveur est trop chargé pour accueillir quelqu’un d’autre pour l’instant. Patientez un moment, puis réessayez.',
  pagePartFailed:
    'Une partie de la page n’a pas pu être chargée. Vérifiez votre réseau, et rechargez la page.',

  errors: {
    camera_processor_failed:
      'Votre effet d’arrière-plan a échoué, la caméra a donc été désactivée pour ne pas montrer votre pièce. Activez-la pour réessayer, ou choisissez un autre effet.',
    microphone_processor_failed: 'La réduction du bruit a échoué, votre micro est donc utilisé sans elle.',
    permission_denied:
      'Le navigateur n’est pas autorisé à utiliser votre caméra, votre micro ou votre écran. Autorisez-le depuis l’icône de la barre d’adresse, et réessayez. Vous pouvez tout de même regarder et écouter.',
    device_busy: 'Votre caméra ou votre micro est déjà utilisé. Fermez l’autre programme, et réessayez.',
    device_missing:
      'Aucune caméra ou aucun micro n’a été trouvé. Branchez-en un, et réessayez. Vous pouvez tout de même regarder et écouter.',
    media_unsupported:
      'Ce navigateur ne le permet pas. Essayez une version récente de Chrome, Firefox ou Safari sur un ordinateur.',
    disconnected: 'Le serveur est injoignable. Vérifiez votre réseau, et réessayez.',
    unavailable: 'Le serveur ne répond pas. Réessayez dans un instant.',
    fleet_full: 'Le service est saturé. Réessayez dans quelques minutes.',
    locked: 'L’hôte a verrouillé cet appel. Demandez-lui de le déverrouiller.',
    removed: 'On vous a fait quitter cet appel. Vous ne pouvez y revenir que si un hôte vous invite.',
    rate_limited: 'Cela fait trop en peu de temps. Patientez un peu, et réessayez.',
    forbidden: 'Vous n’avez pas le droit de faire cela ici.',
    not_joined: 'Vous n’êtes pas dans l’appel pour le moment.',
    media_failed:
      'Votre caméra ou votre micro n’a pas pu être utilisé. Choisissez-en un autre dans Appareils, ou rechargez la page.',
    call_finished: 'L’appel est terminé.',
    not_open: 'Cette réunion n’est pas ouverte pour le moment.',
    token_invalid: 'Votre accès a pris fin. Reconnectez-vous, ou demandez un nouveau lien.',
    no_route: 'Ce numéro ne peut pas être appelé d’ici. Demandez à votre administrateur de l’autoriser.',
    push_unavailable:
      'Ce navigateur ne peut pas joindre son service de notifications. Vérifiez ses réglages de confidentialité et votre réseau, et réessayez.',
    media_unreachable:
      'Le son et la vidéo ne passent pas. Nouvel essai en cours… Si cela dure, essayez un autre réseau, ou désactivez votre VPN.',
    closed: 'La connexion est fermée. Rechargez la page.',
    invalid_argument: 'Un élément saisi ne peut pas être utilisé. Vérifiez-le, et réessayez.',
    unauthenticated: 'Le nom d’utilisateur ou le mot de passe est incorrect.',
    token_expired: 'Votre accès a expiré. Rechargez la page, ou reconnectez-vous.',
    unknown_method:
      'Le serveur ne sait pas encore faire cela. Rechargez la page, ou contactez votre administrateur.',
    not_found: 'Cette personne, cette réunion ou cet appel est introuvable. Vérifiez le nom ou le lien.',
    unknown_peer:
      'Ce serveur n’est pas relié à celui-là. Vérifiez l’adresse, ou contactez votre administrateur.',
    peer_refused: 'L’autre serveur a refusé. Demandez à votre administrateur si les deux sont reliés.',
    peer_unreachable: 'L’autre serveur ne répond pas. Réessayez dans un instant.',
    conflict: 'C’est déjà pris, ou quelque chose a changé entre-temps. Vérifiez, et réessayez.',
    answered_elsewhere: 'Vous avez répondu sur un autre appareil.',
    too_large: 'C’est trop volumineux. Essayez quelque chose de plus petit.',
    limit_exceeded: 'Une limite est atteinte, rien ne peut plus être ajouté.',
    internal: 'Un problème est survenu sur le serveur. Réessayez dans un instant.',
    invalid_frame: unexpectedError,
    unsupported_media_type: unexpectedError,
    path_gone: unexpectedError,
  },
  joinErrors: {
    limit_exceeded: 'Cette réunion est complète. Réessayez quand quelqu’un sera parti.',
    not_found: 'Cette réunion n’existe plus. Demandez un nouveau lien à l’hôte.',
  },
  callErrors: {
    limit_exceeded: 'L’appel est complet, il n’y a pas de place pour cette personne.',
    not_found: 'Cette personne ou cette salle n’est plus là.',
    conflict: 'L’appel a changé entre-temps, ce n’est donc plus possible.',
  },

  fieldRequired: 'Remplissez ce champ.',
  fieldTooShort: (least) => `Saisissez au moins ${least} caractères.`,
  fieldTooLong: (most) => `Saisissez au plus ${most} caractères.`,
  fieldOutOfRange: (least, most) => `Saisissez un nombre entier de ${least} à ${most}.`,
  fieldInvalid: 'Cette valeur ne peut pas être utilisée. Vérifiez-la, et réessayez.',
} satisfies Partial<Translation>;
