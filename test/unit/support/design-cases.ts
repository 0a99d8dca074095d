/** An elliptic low-pass of ideal lines with seven parameters, more than 15 dB out of spec. */
export const DETUNED_ELLIPTIC = `sweep 0.05..5GHz
spec s11 < -15dB in 0..2GHz
spec s21 < -30dB in 2.7..4GHz

param a = 15ps range=5..100ps # first
param b = 10ps range=1..100ps
param c = 12ps range=1..100ps
param d = 50ps range=5..100ps
param e = 20ps range=1..100ps
param f = 10ps range=1..100ps
param g = 45ps range=5..100ps

line z=120 delay=a
stub open {
  line z=120 delay=b
  line z=20  delay=c
}
line z=120 delay=d
stub open {
  line z=120 delay=e
  line z=20  delay=f
}
line z=120 delay=g
`;
