package model_test

import (
	"testing"

	"knotwise/solver/internal/model"
	"knotwise/solver/internal/model/modeltest"
)

func TestFitAgreesWithTryingEveryPlace(t *testing.T) {
	for seed := range uint64(200) {
		board := modeltest.Random(seed, modeltest.Kind{Size: 12, Defects: 8}).Board
		fit := model.Fit{Board: board}
		for size := range 144 {
			// Stepping by a prime mixes large and small sizes.
			shape, want := model.Shape{L: 1 + size*37%144/12, W: 1 + size*37%12}, false
			for x := 0; x+shape.L <= board.L; x++ {
				for y := 0; y+shape.W <= board.W; y++ {
					want = want || shape.At(x, y).Clean(board.Defects)
				}
			}
			if fit.Holds(shape) != want {
				t.Fatalf("%+v on %+v: want %v", shape, board, want)
			}
		}
	}
}

func TestClearAreaTakesTheUnionOfDefects(t *testing.T) {
	defects := []model.Box{{X0: 1, Y0: 1, X1: 5, Y1: 5}, {X0: 3, Y0: 3, X1: 12, Y1: 6}, {X0: 8, Y0: 0, X1: 7, Y1: 9}}
	if got := model.ClearArea(model.Box{X1: 10, Y1: 10}, defects); got != 100-(16+21-4) {
		t.Fatalf("got %v, want 67", got)
	}
}
