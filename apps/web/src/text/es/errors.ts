import type { Translation } from '../english.ts';

const unexpectedError = 'Algo ha fallado. Inténtalo de nuevo y recarga la página si vuelve a ocurrir.';

export const errorText = {
  unexpectedError,
  overloaded:
    'El servidor está demasiado ocupado para dejar entrar a nadie más ahora. Espera un momento y vuelve a intentarlo.',
  pagePartFailed: 'No se ha podido cargar una parte de la página. Comprueba tu red y recarga la página.',

  errors: {
    camera_processor_failed:
      'El efecto de fondo ha fallado, así que se ha desactivado la cámara para no mostrar tu habitación. Actívala para volver a intentarlo o elige otro efecto.',
    microphone_processor_failed: 'La supresión de ruido ha fallado, así que el micrófono se usa sin ella.',
    permission_denied:
      'El navegador no tiene permiso para usar tu cámara, micrófono o pantalla. Concédelo desde el icono de la barra de direcciones e inténtalo de nuevo. Aún puedes ver y escuchar.',
    device_busy:
      'Tu cámara o micrófono está en uso. Cierra el otro programa que lo usa e inténtalo de nuevo.',
    device_missing:
      'No se ha encontrado cámara o micrófono. Conecta uno e inténtalo de nuevo. Aún puedes ver y escuchar.',
    media_unsupported:
      'Este navegador no puede hacer eso. Prueba con una versión actual de Chrome, Firefox o Safari en un ordenador.',
    disconnected: 'No se puede conectar con el servidor. Comprueba tu red e inténtalo de nuevo.',
    unavailable: 'El servidor no responde. Inténtalo de nuevo en un momento.',
    fleet_full: 'El servicio está lleno. Inténtalo de nuevo en unos minutos.',
    locked: 'El anfitrión ha bloqueado esta llamada. Pídele que la desbloquee.',
    removed: 'Te han quitado de esta llamada. No puedes volver salvo que un anfitrión te invite.',
    rate_limited: 'Han sido demasiados en poco tiempo. Espera un poco e inténtalo de nuevo.',
    forbidden: 'No tienes permiso para hacer eso aquí.',
    not_joined: 'Ahora mismo no estás en la llamada.',
    media_failed:
      'No se ha podido usar tu cámara o micrófono. Elige otro en Dispositivos o recarga la página.',
    call_finished: 'La llamada ha terminado.',
    not_open: 'Esta reunión no está abierta ahora.',
    token_invalid: 'Tu acceso ha terminado. Vuelve a iniciar sesión o pide un enlace nuevo.',
    no_route: 'No se puede llamar a ese número desde aquí. Pide a tu administrador que lo permita.',
    push_unavailable:
      'Este navegador no puede conectar con su servicio de notificaciones. Revisa sus ajustes de privacidad y tu red, e inténtalo de nuevo.',
    media_unreachable:
      'El sonido y el vídeo no llegan. Seguimos intentándolo… Si sigue así, prueba otra red o desactiva la VPN.',
    closed: 'Ya no tienes conexión. Recarga la página.',
    invalid_argument: 'Algo de lo que has escrito no se puede usar. Revísalo e inténtalo de nuevo.',
    unauthenticated: 'El nombre de usuario o la contraseña no son correctos.',
    token_expired: 'Tu acceso ha caducado. Recarga la página o vuelve a iniciar sesión.',
    unknown_method: 'El servidor aún no puede hacer eso. Recarga la página o consulta a tu administrador.',
    not_found: 'No se ha encontrado esa persona, reunión o llamada. Revisa el nombre o el enlace.',
    unknown_peer:
      'Este servidor no está enlazado con ese. Revisa la dirección o consulta a tu administrador.',
    peer_refused: 'El otro servidor lo ha rechazado. Pregunta a tu administrador si ambos están enlazados.',
    peer_unreachable: 'El otro servidor no responde. Inténtalo de nuevo en un momento.',
    conflict: 'Eso ya está en uso, o algo ha cambiado entretanto. Revísalo e inténtalo de nuevo.',
    answered_elsewhere: 'Has contestado en otro dispositivo.',
    too_large: 'Es demasiado grande. Prueba con algo más pequeño.',
    limit_exceeded: 'Se ha alcanzado un límite, así que no se puede añadir más.',
    internal: 'Algo ha fallado en el servidor. Inténtalo de nuevo en un momento.',
    invalid_frame: unexpectedError,
    unsupported_media_type: unexpectedError,
    path_gone: unexpectedError,
  },
  joinErrors: {
    limit_exceeded: 'Esta reunión está llena. Inténtalo de nuevo cuando salga alguien.',
    not_found: 'Esta reunión ya no existe. Pide un enlace nuevo al anfitrión.',
  },
  callErrors: {
    limit_exceeded: 'La llamada está llena, así que no hay sitio para esta persona.',
    not_found: 'Esa persona o sala ya no está.',
    conflict: 'La llamada ha cambiado entretanto, así que eso ya no es posible.',
  },

  fieldRequired: 'Rellena este campo.',
  fieldTooShort: (least) => `Usa al menos ${least} caracteres.`,
  fieldTooLong: (most) => `Usa como máximo ${most} caracteres.`,
  fieldOutOfRange: (least, most) => `Introduce un número entero de ${least} a ${most}.`,
  fieldInvalid: 'Esto no se puede usar. Revísalo e inténtalo de nuevo.',
} satisfies Partial<Translation>;
