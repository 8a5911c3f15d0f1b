export const NAMES = [
  '李明',
  'Priya Raman',
  'مريم حداد',
  'Tomás Ó Briain',
  'A name that is much too long to fit in any one tile',
  'Noor',
  'Søren K.',
];
