export const callText = {
  smallCall: 'Your call',
  returnToCall: 'Return to the call',
  leaveCallQuestion: 'Leave the call?',
  leaveCallDetail: 'You are still in the call. Going back would leave it.',
  stayInCall: 'Stay in the call',
  leaveCall: 'Leave the call',
};
