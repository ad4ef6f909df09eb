// Package domar holds the Go stubs of Domar's contracts, which `go generate` writes under gen/.
package domar

//go:generate buf generate
