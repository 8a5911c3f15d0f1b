import type { Translation } from '../english.ts';
import { isolate } from '../phrases.ts';

export const accountText = {
  signIn: 'Iniciar sesión',
  signInTitle: 'Inicia sesión para llamar',
  signUp: 'Registrarse',
  signUpTitle: 'Crea una cuenta',
  createAccount: 'Crear la cuenta',
  haveAccount: 'Ya tengo una cuenta',
  signOut: 'Cerrar sesión',
  username: 'Nombre de usuario',
  displayName: 'Nombre visible',
  password: 'Contraseña',
  signInWith: (provider) => `Iniciar sesión con ${isolate(provider)}`,
  orPassword: 'O usa una contraseña:',
  signingIn: 'Iniciando sesión…',
  notSignedIn: 'No has iniciado sesión',
  nameTaken: 'Ese nombre de usuario ya está en uso.',
  nameReserved: (provider) =>
    `Las direcciones como esta se reservan para quienes inician sesión con ${isolate(provider)}. Inicia sesión así o elige otro nombre.`,
  passwordHint: (least) => `Al menos ${least} caracteres.`,
  signUpClosed: 'Aquí no se pueden crear cuentas nuevas. Pide una a tu administrador.',
  guestHostsClosed: 'Inicia sesión para empezar una reunión aquí.',
  tooManyAttempts: 'Ha habido demasiados intentos. Espera diez minutos e inténtalo de nuevo.',
  ssoUnavailable: 'El proveedor de inicio de sesión no responde. Inténtalo de nuevo en un momento.',
  ssoRefusals: {
    not_started: 'Este inicio de sesión no empezó en esta pestaña o ya ha terminado. Empieza de nuevo.',
    provider_refused: 'Se ha cancelado el inicio de sesión, o tu proveedor no te ha dejado entrar.',
    incomplete:
      'No se ha podido completar el inicio de sesión. Inténtalo de nuevo y avisa a tu administrador si sigue pasando.',
    wrong_domain:
      'Esa cuenta no se puede usar aquí. Inicia sesión con la dirección que te dio tu organización.',
    unverified: 'Tu proveedor no ha confirmado tu dirección. Verifícala allí o consulta a tu administrador.',
    other_sign_in:
      'Tu dirección pertenece a una cuenta que inicia sesión de otra forma. Usa su contraseña o pide a tu administrador que la restablezca.',
  },

  signedOutTitle: 'Se ha cerrado tu sesión',
  signedOutDismiss: 'Aceptar',
  signedOutBecause: {
    signed_out: 'Has cerrado sesión en otra pestaña.',
    offline:
      'No se puede conectar con el servidor. Este navegador se lo comunicará en cuanto Carillon esté abierto y con conexión.',
    ended_elsewhere: 'La sesión de este navegador se ha cerrado desde otro de tus dispositivos.',
    password_changed:
      'Tu contraseña se ha cambiado en otro dispositivo. Inicia sesión con la nueva. Si no has sido tú, avisa a tu administrador.',
    reset: 'Un administrador ha restablecido tu acceso. Pregúntale cómo volver a iniciar sesión.',
    revoked: 'Un administrador ha cerrado tu sesión en todos tus dispositivos.',
    deleted: 'Tu cuenta se ha eliminado.',
    expired: 'Tu sesión ha caducado. Vuelve a iniciar sesión.',
  },

  accountTitle: 'Tu cuenta',
  accountProfile: 'Nombre y foto',
  accountUsernameIs: (identity) => `Tu nombre de usuario es ${isolate(identity)}.`,
  accountPreferences: 'Preferencias',
  nameSave: 'Guardar el nombre',
  nameSaved: 'Tu nombre se ha guardado.',
  nameNotAllowed: 'Este nombre no se puede usar. No debe parecer la dirección de otra persona.',
  callWaiting: 'Llamada en espera',
  callWaitingOn: 'Una segunda llamada suena mientras estás en otra.',
  callWaitingOff: 'Mientras estás en una llamada, a los demás les sale ocupado.',
  pictureChoose: 'Elegir una foto',
  pictureChange: 'Cambiar la foto',
  pictureRemove: 'Quitar la foto',
  pictureTitle: 'Tu foto',
  pictureMove: 'Arrastra la foto para moverla o usa las flechas.',
  pictureZoom: 'Zoom',
  pictureSave: 'Guardar la foto',
  pictureUnreadable: 'Este archivo no se puede leer como imagen. Elige un archivo JPEG, PNG o WebP.',
  pictureTooLarge: (megabytes) =>
    `Este archivo es demasiado grande. Elige uno de ${megabytes} MB como máximo.`,

  passwordCurrent: 'Contraseña actual',
  passwordNew: 'Contraseña nueva',
  passwordRepeat: 'Repite la contraseña nueva',
  passwordsDiffer: 'Las dos contraseñas no coinciden.',
  passwordWrong: 'Esa no es tu contraseña.',
  passwordChange: 'Cambiar la contraseña',
  passwordChanged: 'Tu contraseña se ha cambiado.',
  passwordSignsOut: 'Una contraseña nueva cierra tu sesión en los demás dispositivos.',
  passwordAtProvider:
    'Usas el inicio de sesión único, así que aquí no tienes contraseña. Cámbiala en tu proveedor.',

  sessionsTitle: 'Dispositivos y sesiones',
  sessionBrowserOn: (browser, system) => `${isolate(browser)} en ${isolate(system)}`,
  sessionUnknown: 'Navegador desconocido',
  sessionThisOne: 'Este dispositivo',
  sessionLastUsed: (time) => `Último uso: ${time}`,
  sessionRings: 'Suena con Carillon cerrado',
  sessionEndNamed: (device) => `Cerrar sesión en ${isolate(device)}`,
  sessionEnded: (device) => `Se ha cerrado la sesión en ${isolate(device)}.`,
  sessionsEndOthers: 'Cerrar sesión en los demás dispositivos',
  sessionsOthersEnded: 'Se ha cerrado la sesión en tus otros dispositivos.',
  sessionsNoOthers: 'No tienes la sesión abierta en ningún otro sitio.',

  deletionTitle: 'Eliminar tu cuenta',
  deletionEffect:
    'Se borran tu nombre, tu foto y tus mensajes, y sales de tus canales. Los demás verán un usuario borrado en sus llamadas pasadas. Esto no se puede deshacer.',
  deletionLastAdmin:
    'Eres el único administrador. Para que puedas eliminar tu cuenta, el operador debe nombrar antes a otro administrador.',
  deletionStart: 'Eliminar la cuenta',
  deletionQuestion: '¿Eliminar tu cuenta?',
  deletionType: (identity) => `Escribe ${isolate(identity)} para confirmar`,
  deletionMistyped: 'Ese no es tu nombre de usuario.',
  deletionConfirm: 'Eliminar para siempre',
  deletionKeep: 'Conservar mi cuenta',
} satisfies Partial<Translation>;
