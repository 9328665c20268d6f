// Package project holds what Knotwise works on: the Job that a user enters, the
// Plan that answers it, exact lengths, the files of both, and the checker that
// every plan passes before anyone sees it.
//
// x runs along a stock's length, which is the grain, and y along its width. The
// origin is the lower left corner.
package project
