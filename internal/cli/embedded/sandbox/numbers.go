package sandbox

import (
	"encoding/binary"
	"math"
)

// The sizes of an int or a pointer, and of a double or a long long.
const (
	wordSize = 4
	longSize = 8
)

// Word returns the int or pointer at an address.
func (p *Process) Word(address uint32) uint32 {
	return binary.LittleEndian.Uint32(p.Bytes(address, wordSize))
}

// SetWord stores an int or a pointer.
func (p *Process) SetWord(address, word uint32) {
	binary.LittleEndian.PutUint32(p.Bytes(address, wordSize), word)
}

// Double returns the double at an address.
func (p *Process) Double(address uint32) float64 {
	return math.Float64frombits(binary.LittleEndian.Uint64(p.Bytes(address, longSize)))
}

// SetDouble stores a double.
func (p *Process) SetDouble(address uint32, value float64) {
	p.setLong(address, math.Float64bits(value))
}

func (p *Process) setLong(address uint32, value uint64) {
	binary.LittleEndian.PutUint64(p.Bytes(address, longSize), value)
}
