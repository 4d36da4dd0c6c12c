# A program needs only the compression that it uses.
-dontwarn net.jpountz.**
-dontwarn com.github.luben.zstd.**
