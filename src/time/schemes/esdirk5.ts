import { Esdirk } from '../families/esdirk.ts';
import { stifflyAccurate } from '../families/tableau.ts';
import type { IntegratorFactory } from '../integrator.ts';

/** Puts in front of `rest` the entry that brings their sum to `total`. */
function summingTo(total: number, ...rest: number[]): number[] {
  return [rest.reduce((left, entry) => left - entry, total), ...rest];
}

const gamma = 23 / 125;

/** ESDIRK5(4)7L[2]SA of Kennedy and Carpenter (2016). */
// prettier-ignore
export const esdirk5 = stifflyAccurate(
  [
    [0],
    [gamma, gamma],
    summingTo(1518047795759 / 14084074382095, -121529886477 / 3189120653983, gamma),
    summingTo(13 / 25, 186345625210 / 8596203768457, 3681435451073 / 12579882114497, gamma),
    summingTo(5906118540659 / 9042400211275, -9898129553915 / 11630542248213, 19565727496993 / 11159348038501,
      2073446517052 / 4961027473423, gamma),
    summingTo(26 / 25, -39752543191591 / 7894275939720, 52228808998390 / 5821762529307, 2756378382725 / 8748785577174,
      17322065038796 / 10556643942083, gamma),
    summingTo(1, -1319096626979 / 17356965168099, 4356877330928 / 10268933656267, 922991294344 / 3350617878647,
      4729382008034 / 14755765856909, -308199069217 / 5897303561678, gamma),
  ],
  summingTo(1, -12068858301481 / 111697653055985, 30204157393951 / 62440428688139, 26156819792768 / 110856972047457,
    33531609809941 / 89326307438822, -18686091006953 / 578397443530870, 10582397456777 / 69011126173064),
);

export const create: IntegratorFactory = (context) => new Esdirk(context, esdirk5);
