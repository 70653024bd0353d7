package sandbox

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
)

// The numbers of WASI, the system interface of WebAssembly.
const (
	success   = 0
	badFile   = 8
	ioFailure = 29
	noEntry   = 44
	noSuch    = 52

	stdout, stderr = 1, 2
	// root is the one folder, and the files that are opened follow it.
	root, firstFile = 3, 4

	folderType, fileType = 3, 4
)

// imports holds what Graphviz needs of a system. The one of wazero would do, but
// it folds ".." out of names, and sees neither the context nor [Host.Open].
// Any other call fails.
var imports = map[string]func(p *Process, args []uint32) (result uint32){
	"wasm_bridge_TextLayoutEngine_TextLayout": func(p *Process, args []uint32) uint32 {
		p.host.LayOutText(p, args[0])
		return 1
	},
	"proc_exit": func(_ *Process, args []uint32) uint32 { panic(fmt.Sprintf("exit status %d", args[0])) },
	"environ_sizes_get": func(p *Process, args []uint32) uint32 {
		p.SetWord(args[0], 0)
		p.SetWord(args[1], 0)
		return success
	},
	// The clock stands still, so that a layout that is seeded from it repeats.
	"clock_time_get": func(p *Process, args []uint32) uint32 {
		p.setLong(args[2], 0)
		return success
	},
	"fd_prestat_get": func(p *Process, args []uint32) uint32 {
		if args[0] != root {
			return badFile
		}
		// The root's name is empty.
		p.setLong(args[1], 0)
		return success
	},
	"fd_prestat_dir_name": func(*Process, []uint32) uint32 { return success },
	"fd_fdstat_get": func(p *Process, args []uint32) uint32 {
		const rights, inheritedRights, all = 8, 16, 1<<64 - 1
		p.setLong(args[1], fileType)
		if args[0] == root {
			p.setLong(args[1], folderType)
		}
		p.setLong(args[1]+rights, all)
		p.setLong(args[1]+inheritedRights, all)
		return success
	},
	"path_open": func(p *Process, args []uint32) uint32 {
		fd, result := p.open(args[2], args[3])
		p.SetWord(args[8], fd)
		return result
	},
	"path_filestat_get": func(p *Process, args []uint32) uint32 {
		fd, result := p.open(args[2], args[3])
		if result != success {
			return result
		}
		defer p.closeFile(fd)
		return p.stat(fd, args[4])
	},
	"fd_filestat_get": func(p *Process, args []uint32) uint32 { return p.stat(args[0], args[1]) },
	"fd_close":        func(p *Process, args []uint32) uint32 { return p.closeFile(args[0]) },
	"fd_seek": func(p *Process, args []uint32) uint32 {
		file, ok := p.file(args[0]).(io.Seeker)
		if !ok {
			return badFile
		}
		// The offset is a long of C.
		at, err := file.Seek(int64(int32(args[1])), int(args[2]))
		p.setLong(args[3], uint64(at))
		return outcome(err)
	},
	"fd_read": func(p *Process, args []uint32) uint32 {
		file := p.file(args[0])
		if file == nil {
			return badFile
		}
		return p.transfer(args[1], args[2], args[3], file.Read)
	},
	"fd_write": func(p *Process, args []uint32) uint32 {
		switch args[0] {
		case stdout:
			return p.transfer(args[1], args[2], args[3], p.host.Stdout.Write)
		case stderr:
			return p.transfer(args[1], args[2], args[3], p.host.Stderr.Write)
		}
		return badFile
	},
}

func outcome(err error) uint32 {
	if err != nil && !errors.Is(err, io.EOF) {
		return ioFailure
	}
	return success
}

func (p *Process) open(name, length uint32) (fd, result uint32) {
	file, err := p.host.Open(string(p.Bytes(name, length)))
	if err != nil {
		return 0, noEntry
	}
	p.files = append(p.files, file)
	return firstFile + uint32(len(p.files)-1), success
}

// file returns an open file, or nil.
func (p *Process) file(fd uint32) fs.File {
	if i := fd - firstFile; i < uint32(len(p.files)) {
		return p.files[i]
	}
	return nil
}

func (p *Process) closeFile(fd uint32) uint32 {
	file := p.file(fd)
	if file == nil {
		return badFile
	}
	p.files[fd-firstFile] = nil
	return outcome(file.Close())
}

func (p *Process) stat(fd, answer uint32) uint32 {
	const kind, size, length = 16, 32, 64
	file := p.file(fd)
	if file == nil {
		return badFile
	}
	info, err := file.Stat()
	if err != nil {
		return ioFailure
	}
	clear(p.Bytes(answer, length))
	p.setLong(answer+kind, fileType)
	p.setLong(answer+size, uint64(info.Size()))
	return success
}

// transfer reads or writes a list of buffers, and stores the count of bytes.
func (p *Process) transfer(list, buffers, count uint32, move func([]byte) (int, error)) uint32 {
	p.SetWord(count, 0)
	for i := range buffers {
		entry := list + 2*wordSize*i
		buffer := p.Bytes(p.Word(entry), p.Word(entry+wordSize))
		n, err := move(buffer)
		p.SetWord(count, p.Word(count)+uint32(n))
		if err != nil || n < len(buffer) {
			return outcome(err)
		}
	}
	return success
}
