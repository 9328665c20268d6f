package rebuild

import (
	"os"
	"strconv"
	"strings"
)

var tuned = func() (list []struct {
	k string
	v int
}) {
	for _, kv := range strings.Fields(os.Getenv("TUNE")) {
		k, v, _ := strings.Cut(kv, "=")
		n, _ := strconv.Atoi(v)
		list = append(list, struct {
			k string
			v int
		}{k, n})
	}
	return list
}()

func Tune(k string, v int) int {
	for _, t := range tuned {
		if t.k == k {
			return t.v
		}
	}
	return v
}
