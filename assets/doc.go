// Package assets holds the files that are built into the program: its icon and its
// example jobs.
package assets
